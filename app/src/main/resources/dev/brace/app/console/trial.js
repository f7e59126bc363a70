// This module shows the running model: the trial's tally, the sensitivity control, and what can be done between trials.
import {byId, html, setText, syncChildren} from './dom.js';
import {sendCommand} from './daemon.js';
import {count, dateAndTime} from './words.js';

let shown;

byId('end').onclick = async () => {
  const {report} = shown;
  if (await sendCommand('end') && report) {
    window.open(report, '_blank', 'noopener');
  }
};
byId('retrain').onclick = () => sendCommand('retrain');
byId('slips').onchange = () => sendCommand('event', {label: byId('slips').value});
byId('record-trials').onclick = event => {
  event.preventDefault();
  sendCommand('recording', {on: !shown.recording_on});
};
byId('step').oninput = () => showCost(shown);
byId('apply').onclick = () => sendCommand('sensitivity', {step: byId('step').valueAsNumber});

function describeModel({trained_on, quick, participant, recorded}) {
  const slips = trained_on === 0 ? 'no slips' : count(trained_on, 'slip');
  const kind = `${quick ? 'quick model, ' : ''}trained on ${slips}`;
  return participant ? `${kind} · ${participant}, ${dateAndTime(recorded)}` : kind;
}

/** Shows what the slider's position gave in the calibration. A position that is not yet applied is shown against the one in use. */
function showCost({curve, step}) {
  const chosen = byId('step').valueAsNumber;
  const [now, next] = [step, chosen].map(wanted => curve.find(point => point.step === wanted));
  const change = (before, after) => before === after ? after : `${before} → ${after}`;
  byId('apply').hidden = chosen === step;
  setText('level', chosen === 0 ? 'as trained' : `${chosen > 0 ? '+' : '−'}${Math.abs(chosen)}`);
  setText('cost', next.alerts.map((figures, i) => {
    const [found, perMin] = [({detected}) => detected, ({false_per_min}) => false_per_min.toFixed(1)].map(of => change(of(now.alerts[i]), of(figures)));
    return `${figures.kind}: ${figures.events ? `${found} of ${figures.events} found, ` : ''}${perMin} false a minute`;
  }).join('\n'));
}

function showCurve(trial, changed) {
  byId('adjusting').hidden = trial.curve.length < 2;
  byId('no-curve').hidden = trial.curve.length >= 2 || !trial.has_model;
  if (trial.curve.length >= 2) {
    Object.assign(byId('step'), {min: trial.curve[0].step, max: trial.curve.at(-1).step}, changed && {value: trial.step});
    showCost(trial);
  }
}

function showTally(trial) {
  setText('found', trial.found);
  setText('missed', trial.missed);
  setText('false', trial.false.perturbation + trial.false.n1);
  setText('false-kinds', trial.false.n1 + trial.false.perturbation ? `${trial.false.n1} of them n1` : '');
  byId('missed').classList.toggle('bad', trial.missed > 0);
  const options = syncChildren(byId('slips'), [trial.event, ...trial.labels].sort(), value => html('option', {value}, value));
  options.find(({value}) => value === trial.event).selected = true;
}

export function showTrial({trial, participant, model, calibration}) {
  const before = shown;
  shown = {...trial, model};
  if (before?.event !== trial.event) {
    byId('mark-label').value = trial.event;
  }
  byId('trial').hidden = model === '';
  setText('trial-name', (trial.number ? `Trial ${trial.number}` : 'Trial') + (trial.under_way ? '' : ' begins when you arm'));
  setText('model-kind', trial.has_model ? describeModel(trial) : '');
  showTally(trial);
  showCurve({curve: [], ...trial}, before?.step !== trial.step || before.model !== model);
  const between = participant !== '' && !trial.under_way;
  byId('end').hidden = participant === '' || between;
  byId('record-switch').hidden = !between;
  byId('record-trials').checked = trial.recording_on;
  byId('retrain').hidden = !between || !trial.has_model || !['idle', 'recorded'].includes(calibration.phase);
  byId('reports-card').hidden = trial.finished.length === 0;
  syncChildren(byId('reports'), trial.finished.map(({report}) => report), href =>
    html('a', {href, target: '_blank'}, `Trial ${trial.finished.find(({report}) => report === href).number}`));
}
