import type { Check, Finding, Screen } from "../charlcd.ts";

/** Longer than a driver takes over a row of text. */
const SETTLE_NS = 200e6;

/** For the first text: more than ten seconds' delay in setup(), and a library's own second. */
const FAIR_WAIT_NS = 12e9;

/** A note can pass and come again at another place, while a fault's time can move as it lasts. */
const identity = ({ severity, rule, controller, timeNs }: Finding): string =>
  `${rule} ${controller} ${severity === "note" ? timeNs : ""}`;

const memoryOf = ({ codes, cgram }: Screen): string => `${codes} ${cgram}`;

/**
 * A check takes the run as ended. A number that is half written then looks too short, a start that
 * is half done looks wrong, and a driver that waits looks dead. So a finding is held back until it
 * has lasted, and until the sketch has printed something or has had a fair time to. A time that was
 * measured as too short stays so, and is shown at once.
 */
export class LastingFindings {
  /** Whether the sketch has printed nothing so far, and may well be about to. */
  isStarting = true;

  private readonly blank: string;
  private hasPrinted = false;
  private firstSeen = new Map<string, number>();

  /**
   * @param screen that of the display at power-up
   * @param foundAt when an earlier run of the sketch showed this wiring, unless the user has set it
   */
  constructor(
    screen: Screen,
    private readonly foundAt: number | undefined,
  ) {
    this.blank = memoryOf(screen);
  }

  /**
   * Returns what is to be shown of a check.
   *
   * @param isIgnored whether the sketch keeps calling an address at which nothing answers
   */
  of(check: Check, screen: Screen, isIgnored: boolean): Check {
    const { foundAt, firstSeen } = this;
    const now = screen.timeNs;
    const isFound = foundAt !== undefined;
    this.hasPrinted ||=
      memoryOf(screen) !== this.blank || (check.meant ?? []).some((row) => row.trim() !== "");
    const mayYetPrint = isFound || !isIgnored;
    this.isStarting = !this.hasPrinted && mayYetPrint && now < (foundAt ?? 0) + FAIR_WAIT_NS;
    this.firstSeen = new Map(
      check.findings.map(identity).map((each) => [each, firstSeen.get(each) ?? now]),
    );
    const lasts = (finding: Finding): boolean => {
      if (finding.measuredNs !== undefined) return true;
      // A wiring that was found is known to work, however long the sketch now waits for a button.
      const isEarly = isFound && finding.severity === "error" ? !this.hasPrinted : this.isStarting;
      return !isEarly && now - (firstSeen.get(identity(finding)) ?? now) >= SETTLE_NS;
    };
    const findings = check.findings.filter(lasts);
    return check.cause && lasts(check.cause) ? { ...check, findings } : { findings };
  }
}
