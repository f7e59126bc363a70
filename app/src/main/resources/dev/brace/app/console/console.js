// This module is the entry point. It connects the daemon's feed to the state banner, the buttons and the tables.
import {callAttention, watchLinks} from './attention.js';
import {showCalibration} from './calibration.js';
import {byId, cell, html, row, setText} from './dom.js';
import {showElectrodes} from './electrodes.js';
import {sendCommand, followFeed} from './daemon.js';
import {showEvents, showSignals} from './plots.js';
import {showTrial} from './trial.js';
import {showVisit} from './visit.js';

const SYMBOLS = {armed: '✓', degraded: '!', blind: '✕', disarmed: '‖', starting: '…', lost: '?'};
const MAX_CAUSE_AGE_S = 1;
const LOSS_WARNING_SHARE = 0.01;
let clockOffsetS = 0;

['arm', 'disarm', 'test', 'undo'].forEach(name => byId(name).onclick = () => sendCommand(name));
byId('marking').onsubmit = event => {
  event.preventDefault();
  sendCommand('mark', {label: byId('mark-label').value});
};
byId('noting').onsubmit = async event => {
  event.preventDefault();
  if (await sendCommand('note', {text: byId('note').value})) {
    byId('note').value = '';
  }
};
addEventListener('keydown', ({key, repeat}) => key === 'Escape' && !repeat && sendCommand('disarm'), {capture: true});

function showState(message) {
  const {state, reason, sensors, otherwise, missing = []} = message;
  const stateName = state === 'lost' ? 'no contact' : state;
  const sensorsInUse = sensors?.length ? `Deciding on ${sensors.join(', ').toUpperCase()}` : '';
  byId('banner').dataset.state = state;
  document.body.classList.toggle('lost', state === 'lost');
  document.title = `${missing.length ? 'NO CONTROLLER · ' : ''}${stateName.toUpperCase()} · Brace`;
  setText('symbol', SYMBOLS[state]);
  setText('state', stateName);
  const sentences = [reason, sensorsInUse, otherwise && `Would be ${otherwise}`].filter(Boolean);
  setText('reason', sentences.join('. ').replace(/\b(eeg|imu)\b/g, sensor => sensor.toUpperCase()));
  byId('arm').disabled = state !== 'disarmed';
  callAttention(message);
}

function eventRow(event, events) {
  const cause = event.alert && events.findLast(other => !other.alert && other.time_s <= event.time_s && other.time_s > event.time_s - MAX_CAUSE_AGE_S);
  const clock = new Date(1e3 * (event.time_s + clockOffsetS)).toLocaleTimeString('en-GB');
  return row(cell(clock, 'soft'), cell(`${event.alert ? '▼' : '◇'} ${event.label}`, event.alert ? 'alert' : ''),
    cell(cause ? `${Math.round(1e3 * (event.time_s - cause.time_s))} ms after ◇` : '', 'number'));
}

function streamRow({name, markers, rate_hz, measured_hz, loss}) {
  const silent = measured_hz === 0;
  const rate = markers ? 'markers' : silent ? '✕ silent' : `${measured_hz.toFixed(1)} / ${+rate_hz.toFixed(1) || '?'} Hz`;
  const lossy = loss > LOSS_WARNING_SHARE;
  return row(cell(name), cell(rate, silent ? 'number bad' : 'number'),
    cell(loss === undefined ? '' : `${lossy ? '! ' : ''}${(100 * loss).toFixed(1)} %`, lossy ? 'number bad' : 'number'));
}

function sensitivityRow({sensor, stream, share, impaired}) {
  return row(cell(`${sensor.toUpperCase()} · ${stream}`), cell(html('meter', {value: share, low: impaired ? 1 : 0, optimum: 1})),
    cell(`${impaired ? '! ' : ''}${Math.round(100 * share)} %`, impaired ? 'number bad' : 'number'));
}

function delayRow({stage, ms, budget_ms}) {
  const over = ms > budget_ms;
  const measured = ms === undefined ? '–' : ms.toFixed(budget_ms > 1 ? 1 : 2);
  return row(cell(stage), cell(html('meter', {value: ms ?? 0, max: budget_ms, high: 0.99 * budget_ms, optimum: 0})),
    cell(`${over ? 'over: ' : ''}${measured} of ${budget_ms} ms`, over ? 'number bad' : 'number'));
}

function controllerRow({name, connected, round_trip_ms, last}) {
  const link = connected ? `${round_trip_ms.toFixed(1)} ms` : round_trip_ms === undefined ? '✕ never answered' : '✕ lost';
  return row(cell(name), cell(link, connected ? 'number' : 'number bad'),
    cell(last ? `${last.kind} ${last.alert_id}: ${last.outcome.replace('_', ' ')}, ${Math.round(last.after_ms)} ms` : '–', 'number'));
}

function showPanel(panel) {
  setText('model', panel.model);
  byId('undo').disabled = panel.undoable === '';
  setText('subscribers', (panel.subscribers || 'none') + (panel.udp_targets ? `; ${panel.udp_answering} of ${panel.udp_targets} by UDP answering` : ''));
  byId('named').hidden = panel.controllers.length === 0;
  byId('controllers').replaceChildren(...panel.controllers.map(controllerRow));
  setText('withheld', panel.withheld);
  setText('no-streams', panel.streams.length ? '' : `Looking for streams. Start the devices' LSL programs. ${panel.search_hint}`);
  const events = panel.events.map(event => eventRow(event, panel.events)).reverse();
  byId('events').replaceChildren(...events.length ? events : [row(cell('None yet.', 'soft'))]);
  byId('sensitivity-card').hidden = panel.sensitivity.length === 0;
  byId('sensitivity').replaceChildren(...panel.sensitivity.map(sensitivityRow));
  byId('streams').replaceChildren(...panel.streams.map(streamRow));
  byId('delays').replaceChildren(...panel.delays.map(delayRow));
  byId('log').replaceChildren(...panel.log.map(line => html('p', {}, line)).reverse());
  showEvents(panel.events);
  watchLinks(panel);
  showElectrodes(panel.streams, panel.trial.excluded);
  showVisit(panel);
  showTrial(panel);
  showCalibration(panel);
}

function onMessage(message) {
  if (message.type === 'state') {
    showState(message);
  } else if (message.type === 'panel') {
    showPanel(message);
  } else {
    // The message with the least delay gives the best clock offset. Keeping that offset stops the listed times from jittering.
    const offsetS = Date.now() / 1e3 - message.now_s;
    clockOffsetS = Math.abs(offsetS - clockOffsetS) > 2 ? offsetS : Math.min(offsetS, clockOffsetS);
    showSignals(message);
  }
}

followFeed(onMessage, reason => showState({state: 'lost', reason}));
