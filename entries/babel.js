module.exports = require('@syringe/babel-plugin').default;
