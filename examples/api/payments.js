exports.charge = async (card, cents) => {
  throw new Error(`A real charge of ${cents} cents to ${card}`);
};
