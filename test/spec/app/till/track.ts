export const track = (_event: string) => 'real';
