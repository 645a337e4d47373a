import type { AssistantMessage, SimpleStreamOptions, TranscriptContext } from "@earendil-works/pi-ai";
import type { Attempt, RouteRequest, Tried } from "../src/calls/routing.ts";

/** One request as the user may later ask about it. */
export interface Trip {
	at: number;
	/** The `router/` model that was asked. */
	group: string;
	/** The group that it resolved to. */
	resolved: string;
	/** As last sent to the core, with every failure in `tried`. */
	request: RouteRequest;
	attempts: TripAttempt[];
	/** Why nothing answered. */
	error?: string;
}

export interface TripAttempt {
	attempt: Attempt;
	outcome: "pending" | "served" | "failed" | "aborted";
	/** With the kind in words. */
	failure?: Tried & { summary: string };
	duration_ms?: number;
}

/** What is about to go to a provider. A listener may replace either member. */
export interface Outgoing {
	context: TranscriptContext;
	options: SimpleStreamOptions;
}

/** What the routing tells the interface. A listener that throws never harms a request. */
export interface Happenings {
	/** The config was loaded anew. */
	config: [];
	sending: [trip: Trip, attempt: Attempt, outgoing: Outgoing];
	failed: [trip: Trip, failed: TripAttempt];
	/** The first token of an answer is on its way to pi. */
	answering: [trip: Trip, attempt: Attempt];
	served: [trip: Trip, attempt: Attempt, message: AssistantMessage, outgoing: Outgoing];
	/** Every second of a wait. */
	waiting: [trip: Trip, attempt: Attempt, until: number];
	/** The request is over, however it went. */
	ended: [trip: Trip];
	notice: [text: string, level: "info" | "warning" | "error"];
}

export class Announcer {
	readonly #listeners = new Map<keyof Happenings, ((...args: never) => void)[]>();

	on<Name extends keyof Happenings>(name: Name, listener: (...args: Happenings[Name]) => void): void {
		this.#listeners.set(name, [...(this.#listeners.get(name) ?? []), listener]);
	}

	emit<Name extends keyof Happenings>(name: Name, ...args: Happenings[Name]): void {
		for (const listener of this.#listeners.get(name) ?? []) {
			try {
				listener(...(args as never));
			} catch {
				// The interface may be gone, as after a session switch; the request goes on without it.
			}
		}
	}
}
