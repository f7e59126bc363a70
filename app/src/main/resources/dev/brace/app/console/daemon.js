// This module sends commands to the daemon and reads its feed. From another machine, each request is signed with the key.
import {byId} from './dom.js';

const SILENCE_TIMEOUT_MS = 1000;
const RETRY_MS = 500;
const TOAST_MS = 4000;
const CONFIRMATION_NEEDED = 202;
let toastTimer;

async function post(command, parameters, signal) {
  const path = `/api/${command}`;
  const body = JSON.stringify(parameters);
  const send = authorization => fetch(path, {method: 'POST', body, signal, headers: {'Content-Type': 'application/json', ...authorization}});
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

function showToast(text, failed) {
  byId('toast').textContent = text;
  byId('toast').className = failed ? 'failed' : '';
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => byId('toast').textContent = '', failed ? 3 * TOAST_MS : TOAST_MS);
}

function ask(question) {
  const dialog = byId('asking');
  byId('question').textContent = question;
  dialog.returnValue = '';
  dialog.showModal();
  return new Promise(resolve => dialog.onclose = () => resolve(dialog.returnValue === 'yes'));
}

/** Sends a command, shows the daemon's reply, and returns whether it was done. The daemon may first have a question for the operator. */
export async function sendCommand(name, parameters = {}) {
  try {
    const response = await post(name, parameters);
    const text = await response.text();
    if (response.status === CONFIRMATION_NEEDED) {
      return await ask(text) && sendCommand(name, {...parameters, confirmed: true});
    }
    showToast((response.ok ? '' : 'Not done: ') + text, !response.ok);
    return response.ok;
  } catch {
    showToast('The daemon did not answer. The banner shows its state.', true);
    return false;
  }
}

async function readMessages(response, onMessage) {
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let partialLine = '';
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    const lines = (partialLine + chunk.value).split('\n');
    partialLine = lines.pop();
    lines.forEach(line => onMessage(JSON.parse(line)));
  }
}

/** Reads the feed, and reconnects for ever. A second of silence counts as a disconnection, so that an old state never stays on screen. */
export async function followFeed(onMessage, onLost) {
  for (;;) {
    const connection = new AbortController();
    let watchdog = setTimeout(() => connection.abort(), 5 * SILENCE_TIMEOUT_MS);
    let reason = 'Brace has stopped, or its computer is overloaded. This page cannot tell whether alerts are being sent.';
    try {
      const response = await post('feed', {}, connection.signal);
      if (response.ok) {
        await readMessages(response, message => {
          clearTimeout(watchdog);
          watchdog = setTimeout(() => connection.abort(), SILENCE_TIMEOUT_MS);
          onMessage(message);
        });
      } else if (response.status === 401) {
        onLost(reason = sessionStorage.getItem('key') ? 'That is not the daemon\'s key.' : 'The key is needed.');
        await askForKey();
      } else {
        reason = await response.text();
      }
    } catch (failure) {
      console.debug(failure);
    }
    connection.abort();
    onLost(reason);
    await new Promise(resolve => setTimeout(resolve, RETRY_MS));
  }
}
