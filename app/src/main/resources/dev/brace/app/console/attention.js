// This module calls the operator, who is watching the participant and not the screen, with sounds and a frame round the page.
import {byId, setText} from './dom.js';

/** Each sound is a list of pitches in Hz. An alert is one high note, blindness falls, and a lost controller repeats one note. */
const TUNES = {alert: [1320], blind: [520, 390, 260], controller: [780, 780, 780]};
const NOTE_S = 0.16;
const REPEAT_MS = 2500;
const FLASH_MS = 900;
const NOTICE_MS = 10000;
const audio = new AudioContext();
let muted = sessionStorage.getItem('muted') === 'true';
let alertsSeen;
let reliedOn = false;
let soundedMs = -Infinity;
let flashTimer;
let linksSeen = [];
let lostLink = {untilMs: 0};
let overloadedUntilMs = 0;

function showSoundButton() {
  setText('mute', muted ? 'Sound is off' : audio.state === 'running' ? 'Sound is on' : 'Click for sound');
  byId('mute').classList.toggle('bad', muted || audio.state !== 'running');
}

// A browser stays silent until its page has been used. Pressing the button for that must not also mute it.
['click', 'keydown'].forEach(type => addEventListener(type, () => audio.resume()));
audio.onstatechange = showSoundButton;
byId('mute').onclick = () => {
  muted = !muted && audio.state === 'running';
  sessionStorage.setItem('muted', muted);
  showSoundButton();
};
showSoundButton();

function play(tune) {
  if (muted || audio.state !== 'running') {
    return;
  }
  TUNES[tune].forEach((frequency, i) => {
    const startS = audio.currentTime + 1.4 * i * NOTE_S;
    const note = new OscillatorNode(audio, {type: 'triangle', frequency});
    const volume = new GainNode(audio, {gain: 0.5});
    volume.gain.setTargetAtTime(0, startS + NOTE_S / 2, NOTE_S / 8);
    note.connect(volume).connect(audio.destination);
    note.start(startS);
    note.stop(startS + NOTE_S);
  });
}

function flash(kind) {
  play('alert');
  setText('flash', `▼ ${kind}`);
  clearTimeout(flashTimer);
  flashTimer = setTimeout(() => setText('flash', ''), FLASH_MS);
}

/** Notices a controller that was not required, and so raises no lasting alarm, going away during a trial. */
export function watchLinks({controllers, subscribers, udp_answering}) {
  const named = controllers.filter(({connected}) => connected).map(({name}) => `the controller ${name}`);
  const links = subscribers + udp_answering > 0 ? [...named, 'the last subscriber'] : named;
  const gone = linksSeen.find(link => !links.includes(link));
  if (gone && reliedOn) {
    lostLink = {words: `ALARM: ${gone} has gone.`, link: gone, untilMs: performance.now() + NOTICE_MS};
  } else if (links.includes(lostLink.link)) {
    lostLink = {untilMs: 0};
  }
  linksSeen = links;
}

/** Takes each state message. Nothing repeats while the daemon is disarmed or starting, because then nobody relies on it. */
export function callAttention({state, missing = [], alerts, alert, overloaded}) {
  const nowMs = performance.now();
  if (alerts > alertsSeen) {
    flash(alert);
  }
  alertsSeen = alerts;
  reliedOn = state === 'lost' ? reliedOn : state !== 'disarmed' && state !== 'starting';
  const required = missing.map(name => `ALARM: the controller ${name} does not answer.`).join(' ');
  const alarm = required || (nowMs < lostLink.untilMs ? lostLink.words : '');
  setText('alarm', alarm);
  overloadedUntilMs = overloaded ? nowMs + NOTICE_MS : overloadedUntilMs;
  byId('overloaded').hidden = !reliedOn || nowMs > overloadedUntilMs;

  const trouble = !reliedOn ? '' : state === 'blind' || state === 'lost' ? 'blind' : alarm && 'controller';
  if (trouble && (trouble !== document.body.dataset.trouble || nowMs - soundedMs > REPEAT_MS)) {
    soundedMs = nowMs;
    play(trouble);
  }
  document.body.dataset.trouble = trouble;
}
