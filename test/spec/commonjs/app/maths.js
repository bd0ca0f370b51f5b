const RATE = 2;

function add(a, b) {
  return a + b;
}

function double(a) {
  return add(a, a);
}

module.exports = { add, double, RATE };
module.exports.triple = (a) => module.exports.add(a, double(a));
