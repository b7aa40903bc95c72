/** An Uno's pins are 0 to 13, and then A0 to A5. In a word of pins, each is the bit of its number. */
export const UNO_PINS = 20;

const A0 = 14;

export const pinName = (pin: number): string => (pin < A0 ? `${pin}` : `A${pin - A0}`);
