// Joins the feed to the page: the state, the buttons and the tables.
import {showCalibration} from './calibration.js';
import {byId, cell, html, row, say} from './dom.js';
import {showHeads} from './head.js';
import {command, follow} from './link.js';
import {showEvents, showSignals} from './strips.js';

const SYMBOLS = {armed: '✓', degraded: '!', blind: '✕', disarmed: '‖', starting: '…', lost: '?'};
const CAUSE_S = 1;
const NOTABLE_LOSS = 0.01;
let clockShiftS = 0;

['arm', 'disarm', 'test'].forEach(name => byId(name).onclick = () => command(name));
byId('marking').onsubmit = event => {
  event.preventDefault();
  command('mark', {label: byId('mark-label').value});
};

function showState({state, reason, sensors, otherwise}) {
  const word = state === 'lost' ? 'no contact' : state;
  const seeing = sensors?.length ? `Deciding on ${sensors.join(', ').toUpperCase()}` : '';
  byId('banner').dataset.state = state;
  document.body.classList.toggle('lost', state === 'lost');
  document.title = `${word.toUpperCase()} · Brace`;
  say('symbol', SYMBOLS[state]);
  say('state', word);
  say('reason', state === 'armed' ? seeing : [reason, seeing, otherwise && `Would be ${otherwise}`].filter(Boolean).join('. '));
  byId('arm').disabled = state !== 'disarmed';
}

function eventRow(event, events) {
  const cause = event.alert && events.findLast(other => !other.alert && other.time_s <= event.time_s && other.time_s > event.time_s - CAUSE_S);
  const clock = new Date(1e3 * (event.time_s + clockShiftS)).toLocaleTimeString('en-GB');
  return row(cell(clock, 'soft'), cell(`${event.alert ? '▼' : '◇'} ${event.label}`, event.alert ? 'alert' : ''),
    cell(cause ? `${Math.round(1e3 * (event.time_s - cause.time_s))} ms after ◇` : '', 'number'));
}

function streamRow({name, markers, rate_hz, measured_hz, loss}) {
  const silent = measured_hz === 0;
  const rate = markers ? 'markers' : silent ? '✕ silent' : `${measured_hz.toFixed(1)} / ${+rate_hz.toFixed(1) || '?'} Hz`;
  const lossy = loss > NOTABLE_LOSS;
  return row(cell(name), cell(rate, silent ? 'number bad' : 'number'),
    cell(loss === undefined ? '' : `${lossy ? '! ' : ''}${(100 * loss).toFixed(1)} %`, lossy ? 'number bad' : 'number'));
}

function delayRow({stage, ms, budget_ms}) {
  const over = ms > budget_ms;
  const measured = ms === undefined ? '–' : ms.toFixed(budget_ms > 1 ? 1 : 2);
  return row(cell(stage), cell(html('meter', {value: ms ?? 0, max: budget_ms, high: 0.99 * budget_ms, optimum: 0})),
    cell(`${over ? 'over: ' : ''}${measured} of ${budget_ms} ms`, over ? 'number bad' : 'number'));
}

function showPanel(panel) {
  say('model', panel.model || 'none');
  say('subscribers', (panel.subscribers || 'none') + (panel.udp_targets ? `, and ${panel.udp_targets} by UDP` : ''));
  say('withheld', panel.withheld);
  say('no-streams', panel.streams.length ? '' : `Looking for streams. Start the devices' LSL programs. ${panel.search_hint}`);
  const events = panel.events.map(event => eventRow(event, panel.events)).reverse();
  byId('events').replaceChildren(...events.length ? events : [row(cell('None yet.', 'soft'))]);
  byId('streams').replaceChildren(...panel.streams.map(streamRow));
  byId('delays').replaceChildren(...panel.delays.map(delayRow));
  byId('log').replaceChildren(...panel.log.map(line => html('p', {}, line)).reverse());
  showEvents(panel.events);
  showHeads(panel.streams);
  showCalibration(panel);
}

function hear(message) {
  if (message.type === 'state') {
    showState(message);
  } else if (message.type === 'panel') {
    showPanel(message);
  } else {
    // The shortest trip gives the truest shift, and holding on to it keeps the listed times still.
    const shiftS = Date.now() / 1e3 - message.now_s;
    clockShiftS = Math.abs(shiftS - clockShiftS) > 2 ? shiftS : Math.min(shiftS, clockShiftS);
    showSignals(message);
  }
}

follow(hear, reason => showState({state: 'lost', reason}));
