import { LevelCapture } from "./captures.ts";
import { UNO_PINS } from "./pins.ts";
import type { Uno } from "./uno.ts";
import type { Wiring } from "./wiring.ts";

/** Names that tell the command nothing of what a pin is for. */
export const CHANNELS = Array.from({ length: UNO_PINS }, (_, pin) => `pin${pin}`);

/** A capture of all of an Uno's pins that also knows, as no analyser does, which were outputs. */
export class PinHistory extends LevelCapture {
  /** For each word of outputs, the words of levels that were seen with it. */
  private readonly states = new Map<number, Set<number>>();

  constructor() {
    super(CHANNELS, 0);
  }

  note({ now, levels, outputs }: Uno): void {
    this.set(now, levels);
    if (this.fullAt !== undefined) return;
    this.states.set(outputs, (this.states.get(outputs) ?? new Set<number>()).add(levels));
  }

  /**
   * Returns the one pin that is high at just those pulses of E at which D7 is an input. The traffic
   * alone does not show R/W if a driver reads only now and then.
   */
  readWrite({ E, D7 }: Wiring["pins"]): number | undefined {
    if (E == null || D7 == null) return undefined;
    let fitting = this.moved;
    let reads = false;
    for (const [outputs, seen] of this.states) {
      const isRead = ((outputs >> D7) & 1) === 0;
      for (const levels of seen) {
        if (((levels & outputs) >> E) & 1) {
          fitting &= isRead ? levels : ~levels;
          reads ||= isRead;
        }
      }
    }
    const pin = 31 - Math.clz32(fitting);
    return reads && fitting === 1 << pin ? pin : undefined;
  }
}
