import { AVRTWI, type CPU, twiConfig } from "avr8js";

/** Whatever is on an Uno's I2C bus. Each call comes at the acknowledge of its byte. */
export interface I2cDevices {
  /** Returns whether the address is acknowledged. */
  call(address: number, reading: boolean): boolean;
  write(address: number, value: number): void;
  read(address: number): number;
  /** A STOP or a repeated START. */
  stop(): void;
}

/** Eight bits and the acknowledge. */
const CLOCKS_A_BYTE = 9;

/** Gives a CPU its I2C unit. avr8js's takes no time, yet a backpack's drivers rely on that time. */
export function connectTwi(cpu: CPU, hertz: number, devices: () => I2cDevices): void {
  const twi = new AVRTWI(cpu, twiConfig, hertz);
  let called = 0;
  const after = (clocks: number, action: () => void): void => {
    cpu.addClockEvent(action, Math.round((clocks * hertz) / twi.sclFrequency));
  };
  twi.eventHandler = {
    start: (repeated) =>
      after(1, () => {
        if (repeated) devices().stop();
        twi.completeStart();
      }),
    stop: () =>
      after(1, () => {
        devices().stop();
        twi.completeStop();
      }),
    connectToSlave: (address, writing) =>
      after(CLOCKS_A_BYTE, () => {
        called = address;
        twi.completeConnect(devices().call(address, !writing));
      }),
    writeByte: (value) =>
      after(CLOCKS_A_BYTE, () => {
        devices().write(called, value);
        twi.completeWrite(true);
      }),
    readByte: () => after(CLOCKS_A_BYTE, () => twi.completeRead(devices().read(called))),
  };
}
