class Journal {
  child() {
    return this;
  }
  write(line: string) {
    return line;
  }
}

export const journal = new Journal();
export const note = () => 'real';

export default { note };
