/** Lets work that ends late see whether newer work has taken its place. */
export class Latest {
  private count = 0;

  /** Begins a piece of work, and returns a test of whether it is still the latest. */
  begin(): () => boolean {
    const own = ++this.count;
    return () => own === this.count;
  }
}
