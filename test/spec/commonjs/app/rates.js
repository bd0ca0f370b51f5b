exports.rateOf = () => 'real';
