const { withSyringeConfig } = require('syringe/config');

module.exports = withSyringeConfig({ preset: 'ts-jest' });
