// This module puts numbers and times into words.

export const count = (number, noun) => `${number} ${noun}${number === 1 ? '' : 's'}`;

export const dateAndTime = time => new Date(time).toLocaleString('en-GB', {day: 'numeric', month: 'short', hour: '2-digit', minute: '2-digit'});

/** Gives an estimate, in the largest unit that leaves a useful number. */
export function duration(seconds) {
  const [size, unit] = [[86400, 'days'], [3600, 'h'], [60, 'min']].find(([unitS]) => seconds >= 2 * unitS) ?? [];
  return size ? `${Math.round(seconds / size)} ${unit}` : `${5 * Math.ceil(seconds / 5)} s`;
}
