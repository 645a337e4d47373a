// Trains the network by AdamW. Its random numbers are seeded, so a run can be repeated.
import {
	backward,
	emptyLayers,
	forward,
	inputsOf,
	type Layers,
	type Network,
	type Shape,
	type Word,
} from "./network.ts";
import { rounded, seededRandom, softmax } from "./numbers.ts";

export interface Sample {
	words: Word[];
	label: number;
	weight: number;
}

export interface NetworkSettings extends Shape {
	/** Each one costs about seven bytes of the gzipped wasm. */
	maxWords: number;
	passes: number;
	seed: number;
	/** In each pass these shares of the words are hidden, and lose their marks, so that no single one has to be there. */
	hideWords: number;
	hideMarks: number;
	/** Weights are stored as multiples of these. */
	units: Record<keyof Layers, number>;
}

const batchSize = 32;
const topStepSize = 0.008;
const decay = 0.05;
/** Some labels are wrong, so none is taken as certain. */
const doubt = 0.05;

/** The words that say most about the class, which a common word does even when it leans only a little. */
function vocabularyOf(samples: Sample[], { classes, maxWords }: NetworkSettings): Map<number, number> {
	const counts = new Map<number, number[]>();
	const overall = new Array<number>(classes).fill(0);
	for (const { words, label } of samples) {
		for (const id of new Set(words.map((word) => word.id))) {
			const row = counts.get(id) ?? new Array<number>(classes).fill(0);
			counts.set(id, row.with(label, row[label] + 1));
			overall[label]++;
		}
	}
	const sum = (values: number[]): number => values.reduce((a, b) => a + b);
	const usual = overall.map((count) => count / sum(overall));
	const worth = (row: number[]): number => {
		const shares = row.map((count, c) => (count + 4 * usual[c]) / (sum(row) + 4));
		return sum(row) * (0.05 + sum(shares.map((share, c) => share * Math.log(share / usual[c]))));
	};
	const ranked = [...counts].map(([id, row]) => ({ id, worth: worth(row) })).sort((a, b) => b.worth - a.worth);
	const ids = ranked.slice(0, maxWords).map(({ id }) => id);
	return new Map(ids.sort((a, b) => a - b).map((id, row) => [id, row]));
}

/**
 * Gives a function that moves the layers down their `slopes`, and clears those. The layers always hold rounded weights,
 * so that the network learns to make do with them.
 */
function adam(layers: Layers, slopes: Layers, units: NetworkSettings["units"]): (stepSize: number) => void {
	const tables = (Object.keys(layers) as (keyof Layers)[]).map((name) => ({
		stored: layers[name],
		unit: units[name],
		weights: layers[name].slice(),
		slope: slopes[name],
		speed: new Float64Array(layers[name].length),
		squares: new Float64Array(layers[name].length),
	}));
	let steps = 0;
	return (stepSize) => {
		steps++;
		const unbiased = Math.sqrt(1 - 0.999 ** steps) / (1 - 0.9 ** steps);
		for (const { stored, unit, weights, slope, speed, squares } of tables) {
			for (let i = 0; i < weights.length; i++) {
				speed[i] += 0.1 * (slope[i] - speed[i]);
				squares[i] += 0.001 * (slope[i] * slope[i] - squares[i]);
				weights[i] -= stepSize * ((unbiased * speed[i]) / (Math.sqrt(squares[i]) + 1e-8) + decay * weights[i]);
				stored[i] = rounded(weights[i], unit);
			}
			slope.fill(0);
		}
	};
}

export function fitNetwork(samples: Sample[], settings: NetworkSettings): Network {
	const { classes, passes, hideWords, hideMarks } = settings;
	const random = seededRandom(settings.seed);
	const vocabulary = vocabularyOf(samples, settings);
	const layers = emptyLayers(settings, vocabulary.size);
	for (const table of [layers.words, layers.filters, layers.strongest, layers.mean]) {
		table.set(table.map(() => (random() - 0.5) * 0.3));
	}
	const network = { shape: settings, vocabulary, layers };
	const slopes = emptyLayers(settings, vocabulary.size);
	const step = adam(layers, slopes, settings.units);
	const queue = samples.map((sample) => ({ ...sample, inputs: inputsOf(network, sample.words), order: 0 }));
	let seen = 0;
	for (let left = passes; left > 0; left--) {
		for (const sample of queue) sample.order = random();
		for (const { inputs, label, weight } of queue.sort((a, b) => a.order - b.order)) {
			const shown = inputs.map(({ row, marks }) => ({
				row: random() < hideWords ? vocabulary.size : row,
				marks: random() < hideMarks ? [] : marks,
			}));
			const pass = forward(network, shown);
			softmax(pass.scores);
			const errors = pass.scores.map(
				(chance, c) => weight * (chance - doubt / classes - (c === label ? 1 - doubt : 0)),
			);
			backward(network, shown, pass, errors, slopes);
			if (++seen % batchSize > 0) continue;
			// The step grows for the first tenth of the run, then shrinks to nothing.
			const done = seen / (passes * queue.length);
			step(topStepSize * Math.min(done / 0.1, (1 - done) / 0.9));
		}
	}
	return network;
}
