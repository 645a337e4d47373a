/** Numbers between 0 and 1, the same ones for the same seed. */
export function seededRandom(seed = 1): () => number {
	let state = seed;
	return () => {
		state = (state * 48271) % 2147483647;
		return state / 2147483647;
	};
}

/** Turns scores into chances, in place. */
export function softmax(values: Float64Array): void {
	const highest = Math.max(...values);
	let sum = 0;
	for (let i = 0; i < values.length; i++) {
		values[i] = Math.exp(values[i] - highest);
		sum += values[i];
	}
	for (let i = 0; i < values.length; i++) values[i] /= sum;
}

/** The nearest multiple of `unit` that fits a byte. */
export function rounded(weight: number, unit: number): number {
	return Math.max(-127, Math.min(127, Math.round(weight / unit))) * unit;
}
