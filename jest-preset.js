// Jest 27 does not read `exports`. With this file it gets as far as the error that says which Jest is needed.
module.exports = require('./entries/preset.js');
