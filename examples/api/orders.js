exports.findOrder = async (id) => {
  throw new Error(`A real query for order ${id}`);
};

exports.markPaid = async (id, receipt) => {
  throw new Error(`A real update of order ${id}: ${receipt}`);
};
