const express = require('express');
const { findOrder, markPaid } = require('./orders');
const { charge } = require('./payments');

const app = express().use(express.json());

app.post('/orders/:id/payment', async (request, response) => {
  const order = await findOrder(request.params.id);
  if (!order) return response.status(404).json({ error: 'No such order' });
  if (order.paid) return response.status(409).json({ error: 'Paid already' });
  try {
    const receipt = await charge(request.body.card, order.total);
    await markPaid(order.id, receipt);
    response.json({ receipt });
  } catch (error) {
    response.status(402).json({ error: error.message });
  }
});

module.exports = { app };
