// The address of each view, which is in the URL's fragment.
import { h } from './view.js';

export const bookOf = ({ retailer, supplier = '' }) => ({ retailer, supplier });
export const addressOf = (book, more = {}) => `#${new URLSearchParams({ ...bookOf(book), ...more })}`;
export const present = () => Object.fromEntries(new URLSearchParams(location.hash.slice(1)));

export const toBook = (book, text) => h('a', { href: addressOf(book) }, text);
export const toItem = (book, item) => h('a', { href: addressOf(book, { item }) }, item);
export const toOrder = (book, order, text = order) => h('a', { href: addressOf(book, { order }) }, text);
export const toRequest = (book, request) => h('a', { href: addressOf(book, { request }) }, request);
export const toShop = retailer => h('a', { href: `#${new URLSearchParams({ shop: retailer })}` }, retailer);
