// The classifier's two models, with their weights rounded as they are stored, so that what is measured is what ships.
import { categories } from "./examples.ts";
import { fitNetwork, type NetworkSettings, type Sample } from "./fit-network.ts";
import { forward, inputsOf, type Network } from "./network.ts";
import { rounded } from "./numbers.ts";
import { fit, type Row, type Settings, scores, type Weights } from "./regression.ts";

export interface Model {
	linear: Weights;
	network: Network;
}

const classes = categories.length;
const linearSettings: Settings = { classes, penalty: 4, minRows: 3, maxFeatures: 1500, passes: 20, keep: 0.7 };

// The coarser the two large tables are, the better they compress.
export const linearUnit = 1 / 8;
const wordUnit = 1 / 8;
const fineUnit = 1 / 32;

/** The core adds up whole numbers, so what it adds together must share a unit. */
export const networkSettings: NetworkSettings = {
	classes,
	width: 12,
	filters: 32,
	maxWords: 2500,
	passes: 20,
	seed: 4,
	hideWords: 0.4,
	hideMarks: 0.2,
	units: {
		words: wordUnit,
		marks: wordUnit,
		filters: fineUnit,
		biases: wordUnit * fineUnit,
		strongest: fineUnit,
		mean: fineUnit,
	},
};

export function train(rows: (Row & Sample)[]): Model {
	const linear = [...fit(rows, linearSettings)]
		.map(([id, row]): [number, number[]] => [id, row.map((weight) => rounded(weight, linearUnit))])
		.filter(([, row]) => row.some((weight) => weight !== 0));
	return { linear: new Map(linear), network: fitNetwork(rows, networkSettings) };
}

/** Blended as in core/src/task/classifier.cpp. */
export function scoresOf({ linear, network }: Model, { features, words }: Row & Sample): number[] {
	const others = forward(network, inputsOf(network, words)).scores;
	return scores(linear, features, classes).map((score, c) => 0.35 * score + 0.65 * others[c]);
}
