module.exports = { presets: require('../support/project').PRESETS, plugins: ['syringe/babel'] };
