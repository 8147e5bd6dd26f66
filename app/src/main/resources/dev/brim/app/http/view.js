// Draws a description of the page, and changes only what differs, so that focus, typing and selections survive.
// Names reach the page only as text nodes.

const SVG = 'http://www.w3.org/2000/svg';
const PROPERTIES = new Set(['value', 'checked', 'open']);

export const byId = id => document.getElementById(id);

const flat = children => [children].flat(Infinity).filter(child => child || child === 0).map(child => typeof child === 'object' ? child : String(child));

/** A tag may have classes, as in "p.quiet". The attribute "key" keeps a node through changes of order. */
export function h(name, attributes, ...children) {
  const [tag, ...classes] = name.split('.');
  const hasAttributes = attributes?.constructor === Object && !attributes.tag, own = hasAttributes ? attributes : {};
  return { tag, attributes: { ...own, class: [...classes, own.class].filter(Boolean).join(' ') || null }, children: flat(hasAttributes ? children : [attributes, children]) };
}

function update(node, next) {
  const before = node.drawn ?? {};
  for (const name of Object.keys({ ...before, ...next.attributes })) {
    const value = next.attributes[name];
    if (name === 'key' || value === before[name]) continue;
    if (name === 'style') Object.assign(node.style, value);
    else if (name.startsWith('on')) node[name] = value;
    else if (PROPERTIES.has(name)) { if (name !== 'value' || node !== document.activeElement) node[name] = value ?? ''; }
    else if (value === false || value === null || value === undefined) node.removeAttribute(name);
    else node.setAttribute(name, value === true ? '' : value);
  }
  node.drawn = next.attributes;
  draw(node, next.children);
}

/** A node with no key is known by its tag, and its place among those. */
function keysOf(children) {
  const seen = {};
  return children.map(({ tag = '#text', attributes }) => {
    const key = attributes?.key ?? attributes?.id;
    return key === undefined ? `${tag} ${seen[tag] = (seen[tag] ?? 0) + 1}` : `${tag}#${key}`;
  });
}

export function draw(parent, description) {
  const children = flat(description), keys = keysOf(children), wanted = new Set(keys);
  [...parent.childNodes].filter(node => !wanted.has(node.key)).forEach(node => node.remove());
  const nodes = new Map([...parent.childNodes].map(node => [node.key, node]));
  children.forEach((child, at) => {
    const isText = typeof child === 'string';
    const node = nodes.get(keys[at]) ?? (isText ? new Text() : document.createElementNS(child.tag === 'svg' ? SVG : parent.namespaceURI, child.tag));
    node.key = keys[at];
    if (!isText) update(node, child);
    else if (node.data !== child) node.data = child;
    if (parent.childNodes[at] !== node) parent.insertBefore(node, parent.childNodes[at] ?? null);
  });
}
