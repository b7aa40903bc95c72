import type { Check, Finding } from "../charlcd.ts";

/**
 * A check takes the run as ended, so a number that is half written looks like one that is too
 * short. This holds back each warning and note until a later check finds it again.
 */
export class LastingFindings {
  private earlier: readonly Finding[] = [];

  of(check: Check): Check {
    const { earlier } = this;
    this.earlier = check.findings;
    const lasts = ({ severity, rule, timeNs }: Finding): boolean =>
      severity === "error" || earlier.some((each) => each.rule === rule && each.timeNs === timeNs);
    const findings = check.findings.filter(lasts);
    return check.cause && lasts(check.cause) ? { ...check, findings } : { findings };
  }
}
