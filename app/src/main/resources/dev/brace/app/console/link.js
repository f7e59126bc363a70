// Talks to the daemon: commands, the feed, and the proof of the key that another machine must give.
import {byId} from './dom.js';

const SILENT_MS = 1000;
const RETRY_MS = 500;
const TOAST_MS = 4000;
let toastTimer;

async function post(command, given, signal) {
  const path = `/api/${command}`;
  const body = JSON.stringify(given);
  const send = proof => fetch(path, {method: 'POST', body, signal, headers: {'Content-Type': 'application/json', ...proof}});
  const response = await send({});
  if (response.status !== 401) {
    return response;
  }
  const challenge = response.headers.get('WWW-Authenticate').split(' ')[1];
  const key = (sessionStorage.getItem('key') ?? '').match(/[0-9a-f]{2}/gi)?.map(pair => parseInt(pair, 16)) ?? [];
  const mac = sha256.hmac(key, ['console', challenge, path, body].join('\n'));
  return send({Authorization: `Brace ${challenge}:${mac}`});
}

function askForKey() {
  const dialog = byId('unlock');
  dialog.showModal();
  return new Promise(resolve => dialog.onclose = () => {
    sessionStorage.setItem('key', byId('key').value.replace(/\s/g, ''));
    byId('key').value = '';
    resolve();
  });
}

function toast(words, failed) {
  byId('toast').textContent = words;
  byId('toast').className = failed ? 'failed' : '';
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => byId('toast').textContent = '', failed ? 3 * TOAST_MS : TOAST_MS);
}

/** Gives a command, and shows what came of it. */
export async function command(name, given = {}) {
  try {
    const response = await post(name, given);
    toast((response.ok ? '' : 'Not done: ') + await response.text(), !response.ok);
  } catch {
    toast('The daemon did not answer. Go by the banner.', true);
  }
}

async function read(response, hear) {
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let rest = '';
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    const lines = (rest + chunk.value).split('\n');
    rest = lines.pop();
    lines.forEach(line => hear(JSON.parse(line)));
  }
}

/** Follows the feed for ever. A second of silence counts as a loss, so that an old state never stays on screen. */
export async function follow(hear, lost) {
  for (;;) {
    const connection = new AbortController();
    let watchdog = setTimeout(() => connection.abort(), 5 * SILENT_MS);
    let why = 'The daemon does not answer. This page cannot tell whether alerts are being sent.';
    try {
      const response = await post('feed', {}, connection.signal);
      if (response.ok) {
        await read(response, message => {
          clearTimeout(watchdog);
          watchdog = setTimeout(() => connection.abort(), SILENT_MS);
          hear(message);
        });
      } else if (response.status === 401) {
        lost(why = sessionStorage.getItem('key') ? 'That is not the daemon\'s key.' : 'The key is needed.');
        await askForKey();
      } else {
        why = await response.text();
      }
    } catch (failure) {
      console.debug(failure);
    }
    connection.abort();
    lost(why);
    await new Promise(resolve => setTimeout(resolve, RETRY_MS));
  }
}
