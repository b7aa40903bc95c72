/** What TeaVM makes of org.charlcd.web.Exports. */
declare module "java" {
  export function put(name: string, content: Int8Array): void;
  export function run(
    args: readonly string[],
    progress: (fraction: number) => void,
    output: (out: Int8Array, err: string) => void,
    written: (name: string, content: Int8Array) => void,
  ): number;
  export function deleteFiles(): void;
  export function report(
    name: string,
    capture: Int8Array,
    heldUntil: number,
    flags: readonly string[],
    verdict: string,
    progress: (fraction: number) => void,
  ): string;
  export function display(flags: readonly string[], checked: boolean): Lcd;

  export interface Lcd {
    pins(now: number, levels: number): number;
    wires(now: number, levels: number): number;
    initialWires(now: number, levels: number): void;
    wireNames(): string[];
    answers(address: number): boolean;
    write(now: number, address: number, value: number): boolean;
    read(now: number, address: number): number;
    stop(now: number): void;
    runUntil(now: number): void;
    inject(fault: string): void;
    restartClock(now: number): void;
    awaitsNibble(): boolean;
    screenJson(): string;
    checkJson(): string;
    sketchCheck(foundAt: number): SketchCheck;
    codePoint(code: number): number;
    glyphRow(code: number, row: number): number;
    picture(width: number, height: number, options: string[]): Picture;
  }

  export interface SketchCheck {
    checkJson(callsInVain: boolean): string;
    reportVerdict(callsInVain: boolean): string;
    isStarting(): boolean;
  }

  export interface Picture {
    draw(settled: boolean): boolean;
    pixels(): Int32Array;
  }
}

// The build puts the samples into the page as text.
declare module "*.hex" {
  const text: string;
  export default text;
}
declare module "*.vcd" {
  const text: string;
  export default text;
}
