module.exports = function greet(name) {
  return `Hello ${name}`;
};
module.exports.loudly = (name) => `HELLO ${name}`;
