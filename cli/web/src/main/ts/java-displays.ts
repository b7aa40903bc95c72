import type { Lcd } from "java";

/** The Java object behind each `Display`, for what the page needs and charlcd.js does not offer. */
export const javaDisplays = new WeakMap<object, Lcd>();
