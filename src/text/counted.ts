/** Such as "1 error" or "2 errors". */
export const counted = (count: number | bigint, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;
