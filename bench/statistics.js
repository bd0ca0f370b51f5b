/** The median of some samples, with their lower and upper quartiles. */
function quartiles(samples) {
  if (samples.length === 0 || !samples.every(Number.isFinite)) {
    throw new Error(`A measurement gave no usable samples: [${samples}]`);
  }
  const sorted = samples.toSorted((a, b) => a - b);
  const at = (share) => {
    const place = (sorted.length - 1) * share;
    const below = sorted[Math.floor(place)];
    return below + (sorted[Math.ceil(place)] - below) * (place % 1);
  };
  return { median: at(0.5), low: at(0.25), high: at(0.75) };
}

/** Divides round by round: two samples of one round met the same noise. */
function ratios(samples, others) {
  return samples.map((sample, round) => sample / others[round]);
}

module.exports = { quartiles, ratios };
