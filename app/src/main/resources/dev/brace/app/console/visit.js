// This module shows whose visit it is, offers to go on with an earlier one, and says what is being recorded.
import {byId, html, setText, syncChildren} from './dom.js';
import {sendCommand} from './daemon.js';
import {count, dateAndTime, duration} from './words.js';

const LOW_DISK_S = 3600;
let shownHasModel;

byId('starting').onsubmit = async event => {
  event.preventDefault();
  if (await sendCommand('participant', {code: byId('code').value})) {
    byId('code').value = '';
  }
};
['finish', 'refit'].forEach(name => byId(name).onclick = () => sendCommand(name));

function recentRow(code) {
  const button = html('button', {}, `Go on with ${code}`);
  button.onclick = () => sendCommand('participant', {code});
  return html('p', {class: 'choices'}, button, html('span', {class: 'soft'}));
}

function whyNotRecording({participant, trial}) {
  if (!trial.recording_on) {
    return 'it is switched off';
  }
  return participant ? 'it starts with a calibration or a model' : 'give the participant\'s code';
}

function showRecording(panel) {
  const {file, path, failed, left_s, free_bytes} = panel.recording;
  const room = left_s === undefined ? `${(free_bytes / 1e9).toFixed(1)} GB free` : `disk lasts ${duration(left_s)}`;
  const words = failed ? `✕ Recording has stopped: the disk is full or has failed · ${file}` : `● Recording to ${file} · ${room}`;
  setText('recording', file ? words : `○ Not recording: ${whyNotRecording(panel)}`);
  byId('recording').title = path ?? '';
  byId('recording').classList.toggle('bad', failed || left_s < LOW_DISK_S || (!file && panel.trial.under_way));
}

export function showVisit(panel) {
  const {participant, recent, trial} = panel;
  byId('visit').hidden = participant !== '';
  byId('whose').hidden = participant === '';
  setText('participant', participant);
  if (shownHasModel !== trial.has_model) {
    shownHasModel = trial.has_model;
    byId('visit').open = !trial.has_model;
  }
  setText('where', `Everything is kept in a folder of that name, in ${panel.folder}.${trial.has_model ? ' Starting disarms, and unloads the model.' : ''}`);
  syncChildren(byId('recent'), recent.map(({code}) => code), recentRow).forEach((node, i) => {
    const {calibrations, models, last_used_ms} = recent[i];
    node.lastChild.textContent = `${count(calibrations, 'calibration recording')} and ${count(models, 'model')}, last used ${dateAndTime(last_used_ms)}`;
  });
  showRecording(panel);
}
