// Logistic regression with an L2 penalty and dropout. Its random numbers are seeded, so a run can be repeated.
import { seededRandom, softmax } from "./numbers.ts";

export interface Row {
	features: { id: number; value: number }[];
	label: number;
	weight: number;
}

/** For each feature id, a weight per class. */
export type Weights = Map<number, number[]>;

export interface Settings {
	classes: number;
	penalty: number;
	/** Features that fewer rows have are left out. */
	minRows: number;
	/** Each one costs about four bytes of the gzipped wasm. */
	maxFeatures: number;
	/** Each row is seen this many times, with the share `keep` of its features. */
	passes: number;
	keep: number;
}

const stepSize = 0.15;

export function scores(weights: Weights, features: Row["features"], classes: number): number[] {
	const sums = new Array<number>(classes).fill(0);
	for (const { id, value } of features) {
		for (const [index, weight] of (weights.get(id) ?? []).entries()) sums[index] += weight * value;
	}
	return sums;
}

function commonIds(rows: Row[], minRows: number): number[] {
	const counts = new Map<number, number>();
	for (const row of rows) for (const { id } of row.features) counts.set(id, (counts.get(id) ?? 0) + 1);
	return [...counts.keys()].filter((id) => (counts.get(id) ?? 0) >= minRows).sort((a, b) => a - b);
}

/** Stochastic gradient descent with a step for each weight (AdaGrad), averaged over the later passes. */
function descend(rows: Row[], ids: number[], { classes, penalty, passes, keep }: Settings): Weights {
	const random = seededRandom();
	const offsets = new Map(ids.map((id, index) => [id, index * classes]));
	const packed = rows.map(({ features, label, weight }) => ({
		label,
		weight,
		order: 0,
		known: features.flatMap(({ id, value }) => {
			const at = offsets.get(id);
			return at === undefined ? [] : [{ at, value: value / keep }];
		}),
	}));
	// Each row that has a feature carries a share of its penalty.
	const uses = new Float64Array(ids.length * classes);
	for (const { known } of packed) for (const { at } of known) uses[at] += keep;
	const weights = new Float64Array(uses.length);
	const squares = new Float64Array(uses.length).fill(1);
	const mean = new Float64Array(uses.length);
	const chances = new Float64Array(classes);
	const averaged = Math.ceil(passes * 0.75);
	for (let left = passes; left > 0; left--) {
		for (const row of packed) row.order = random();
		for (const { known, label, weight } of packed.sort((a, b) => a.order - b.order)) {
			// Some features go missing, so that no single cue has to be there.
			const seen = known.filter(() => random() < keep);
			chances.fill(0);
			for (const { at, value } of seen) for (let c = 0; c < classes; c++) chances[c] += weights[at + c] * value;
			softmax(chances);
			for (let c = 0; c < classes; c++) chances[c] = weight * (chances[c] - (c === label ? 1 : 0));
			for (const { at, value } of seen) {
				for (let c = 0; c < classes; c++) {
					const gradient = chances[c] * value + (penalty * weights[at + c]) / uses[at];
					squares[at + c] += gradient * gradient;
					weights[at + c] -= (stepSize * gradient) / Math.sqrt(squares[at + c]);
				}
			}
		}
		if (left <= averaged) for (let i = 0; i < mean.length; i++) mean[i] += weights[i] / averaged;
	}
	return new Map(ids.map((id, index) => [id, [...mean.subarray(index * classes, (index + 1) * classes)]]));
}

/** Fits twice: with every feature, then with those that mattered most. */
export function fit(rows: Row[], settings: Settings): Weights {
	const mass = new Map<number, number>();
	for (const row of rows) for (const { id, value } of row.features) mass.set(id, (mass.get(id) ?? 0) + value * value);
	const strongest = [...descend(rows, commonIds(rows, settings.minRows), settings)]
		.map(([id, row]) => ({ id, effect: Math.hypot(...row) * (mass.get(id) ?? 0) ** 0.25 }))
		.sort((a, b) => b.effect - a.effect)
		.slice(0, settings.maxFeatures)
		.map(({ id }) => id)
		.sort((a, b) => a - b);
	return descend(rows, strongest, settings);
}
