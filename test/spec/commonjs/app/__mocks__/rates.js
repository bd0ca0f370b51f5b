exports.rateOf = jest.fn().mockReturnValue('manual');
