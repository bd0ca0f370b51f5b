module.exports = require('@syringe/wiring');
