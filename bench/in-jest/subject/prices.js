export function price(_item, _currency) {
  return 1;
}

export function discount() {
  return 0;
}
