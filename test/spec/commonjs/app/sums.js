const maths = require('./maths');
const { add, RATE } = require('./maths');
const plus = require('./maths').add;
const greet = require('./greet');
const { existsSync } = require('node:fs');

const service = { maths };
let late;

exports.ways = {
  whole: () => maths.add(1, 2),
  destructured: () => add(1, 2),
  'one member': () => plus(1, 2),
  inline: () => require('./maths').add(1, 2),
  'held by an object': () => service.maths.add(1, 2),
  'inside a function'() {
    const { add: local } = require('./maths');
    return local(1, 2);
  },
  assigned() {
    late = require('./maths');
    return late.add(1, 2);
  },
};
exports.rates = () => [RATE, maths.RATE];
exports.greetings = () => [greet('a'), greet.loudly('a')];
exports.exists = (file) => existsSync(file);
