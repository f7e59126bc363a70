// This module builds the page's elements. Strings only ever become text nodes, so a stream's name or a marker cannot become markup.

export const byId = id => document.getElementById(id);

function build(node, attributes, children) {
  Object.entries(attributes).forEach(([name, value]) => node.setAttribute(name, value));
  node.append(...children);
  return node;
}

export const html = (tag, attributes, ...children) => build(document.createElement(tag), attributes, children);

export const svg = (tag, attributes, ...children) =>
  build(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);

export const cell = (content, style = '') => html('td', {class: style}, content);

export const row = (...cells) => html('tr', {}, ...cells);

/** Sets an element's text. Unchanged text is left alone, so that a screen reader does not repeat it. */
export function setText(id, text) {
  if (byId(id).textContent !== String(text)) {
    byId(id).textContent = text;
  }
}

/** Keeps one child for each key, so that what the operator has checked or is pressing survives an update. */
export function syncChildren(parent, keys, create) {
  const present = new Map([...parent.children].map(child => [child.dataset.key, child]));
  const children = [...new Set(keys)].map(key => {
    const child = present.get(key) ?? create(key);
    child.dataset.key = key;
    return child;
  });
  if (children.length !== present.size || children.some((child, i) => parent.children[i] !== child)) {
    parent.replaceChildren(...children);
  }
  return children;
}
