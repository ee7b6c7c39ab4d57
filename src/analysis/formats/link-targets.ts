/** The targets of a text's links that are still to be written. Each is written once. */
export class LinkTargets {
  private readonly met = new Set<string>();
  private readonly due = new Set<string>();

  add(target: string): void {
    if (this.met.has(target) || /^\s*data:/i.test(target)) return;
    this.met.add(target);
    this.due.add(target);
  }

  /** A link that shows its target needs no second copy. */
  noteText(text: string): void {
    if (this.due.size > 0) this.due.delete(text);
  }

  take(): string {
    const targets = [...this.due].join(' ');
    this.due.clear();
    return targets;
  }
}
