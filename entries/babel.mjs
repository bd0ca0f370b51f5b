export { default } from './babel.js';
