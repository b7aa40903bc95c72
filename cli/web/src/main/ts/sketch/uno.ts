import * as avr from "avr8js";
import { connectTwi, type I2cDevices } from "./twi.ts";

const HERTZ = 16_000_000;
const CYCLE_NS = 1e9 / HERTZ;
const RAM_BYTES = 2048;
const LAST_RAM_ADDRESS = 0x8ff;
const EEPROM_BYTES = 1024;
const ADC_VOLTS_A_STEP = 5 / 1024;

/** The C start-up code has set the stack pointer within so many instructions. */
const START_UP_INSTRUCTIONS = 12;

/** An Uno's fuses hold it in reset for this long after power-up, which is the time 0. */
const START_UP_NS = 65_000_000;

const PORTS = [
  { config: avr.portDConfig, first: 0, pins: 8 },
  { config: avr.portBConfig, first: 8, pins: 6 },
  { config: avr.portCConfig, first: 14, pins: 6 },
];

/** What the user does to the board. */
export interface Controls {
  /** The pins that a button holds low, and those that one holds high. */
  low: number;
  high: number;
  /** What analogRead(A0) gives, from 0 to 1023. */
  a0: number;
}

/** Whatever is wired to an Uno. */
export interface Circuit {
  /** A pin has changed its level or its direction, or the sketch is about to read a port. */
  pins(): void;
  /** The input pins that it drives low. */
  low: number;
  /** The input pins that it drives high. */
  high: number;
  i2c: I2cDevices;
}

/** An Arduino Uno under avr8js, from power-up. */
export class Uno {
  /** The pins that are outputs. */
  outputs = 0;
  /** The outputs that are high, and the inputs that are pulled up. */
  levels = 0;
  /** What the sketch has sent on its serial port, for the caller to take. */
  readonly serial: number[] = [];
  /** Hears of each change of a pin's level or direction. */
  onPins: () => void = () => {};

  private readonly cpu: avr.CPU;
  private readonly adc: avr.AVRADC;
  private readonly ports: { port: avr.AVRIOPort; first: number; pins: number }[] = [];
  private inputs = 0;

  constructor(
    flash: Uint16Array,
    private readonly circuit: () => Circuit,
    private readonly controls: Controls,
  ) {
    const cpu = (this.cpu = new avr.CPU(flash, RAM_BYTES));
    for (const { config, first, pins } of PORTS) {
      const port = new avr.AVRIOPort(cpu, config);
      const own = ((1 << pins) - 1) << first;
      this.ports.push({ port, first, pins });
      port.addListener((levels) => {
        this.levels = (this.levels & ~own) | ((levels << first) & own);
        this.outputs = (this.outputs & ~own) | ((cpu.data[config.DDR]! << first) & own);
        this.onPins();
        this.exchange();
      });
      cpu.readHooks[config.PIN] = () => {
        this.exchange();
        return cpu.data[config.PIN]!;
      };
    }
    for (const config of [avr.timer0Config, avr.timer1Config, avr.timer2Config]) {
      new avr.AVRTimer(cpu, config);
    }
    new avr.AVRUSART(cpu, avr.usart0Config, HERTZ).onByteTransmit = (byte) =>
      this.serial.push(byte);
    new avr.AVRSPI(cpu, avr.spiConfig, HERTZ);
    new avr.AVREEPROM(cpu, new avr.EEPROMMemoryBackend(EEPROM_BYTES));
    new avr.AVRWatchdog(cpu, avr.watchdogConfig, new avr.AVRClock(cpu, HERTZ));
    this.adc = new avr.AVRADC(cpu, avr.adcConfig);
    connectTwi(cpu, HERTZ, () => circuit().i2c);
  }

  /** Throws an error if a program is built for a chip with more memory, which would run wild. */
  static refuseOtherBoards(name: string, flash: Uint16Array): void {
    const cpu = new avr.CPU(flash, RAM_BYTES);
    for (let i = 0; i < START_UP_INSTRUCTIONS; i++) {
      avr.avrInstruction(cpu);
      if (cpu.SP > LAST_RAM_ADDRESS) {
        throw new Error(
          `${name}: it is built for a board with more memory than an Uno, such as a Mega or a ` +
            "Leonardo; choose the board Arduino Uno, and export it again",
        );
      }
    }
  }

  /** The nanoseconds since power-up. */
  get now(): number {
    return START_UP_NS + Math.floor(this.cpu.cycles * CYCLE_NS);
  }

  run(durationNs: number): void {
    const cpu = this.cpu;
    this.adc.channelValues[0] = (this.controls.a0 + 0.5) * ADC_VOLTS_A_STEP;
    this.exchange();
    for (const end = cpu.cycles + durationNs / CYCLE_NS; cpu.cycles < end;) {
      avr.avrInstruction(cpu);
      cpu.tick();
    }
  }

  /** Tells the circuit of the pins, and takes its answer. An open input reads low. */
  private exchange(): void {
    const [circuit, controls] = [this.circuit(), this.controls];
    circuit.pins();
    const pulledUp = this.levels & ~this.outputs;
    const inputs = (pulledUp | circuit.high | controls.high) & ~(circuit.low | controls.low);
    const changed = inputs ^ this.inputs;
    if (changed === 0) return;
    this.inputs = inputs;
    for (const { port, first, pins } of this.ports) {
      for (let bit = 0; bit < pins; bit++) {
        if ((changed >> (first + bit)) & 1) port.setPin(bit, ((inputs >> (first + bit)) & 1) === 1);
      }
    }
  }
}
