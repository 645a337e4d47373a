export type Category = "code_simple" | "code_complex" | "design" | "planning" | "exploration" | "fallback";
export interface Profile {
    phase: "execution" | "planning" | "synthesis";
    modality: "text" | "code" | "vision" | "mixed";
    reasoning: "low" | "medium" | "high";
}
/** The routing of one piece of work. The host keeps it with its conversation and hands it back unchanged. */
export interface Task {
    version: number;
    category: Category;
    profile: Profile;
    group: string;
    /** A model that a hint names, or empty. */
    model: string;
    /** The category's thinking level, or empty. */
    thinking: string;
    forced: boolean;
    why: string;
    struggle: {
        escalations: number;
        failed_turns: number;
        recent_turns: number[];
    };
    /** The work that this question came after, and that "go on" returns to. */
    set_aside?: {
        category: Category;
        profile: Profile;
    };
}
export interface OllamaQuestion {
    via: "ollama";
    model: string;
    url: string;
    body: string;
}
export interface CloudQuestion {
    via: "cloud";
    /** `provider/id` */
    model: string;
    system: string;
    prompt: string;
}
export interface Ask {
    /** For all the questions together. */
    deadline_ms: number;
    /** How long to leave alone a server or a model that is not there. */
    look_again_ms: number;
    /** After this many missed deadlines in a row, nobody is asked for `look_again_ms`. */
    patience: number;
    questions: (OllamaQuestion | CloudQuestion)[];
}
export interface TaskPlan {
    task: Task;
    /** The prompt begins a new task. */
    fresh: boolean;
    unsure: boolean;
    notice?: string;
    /** Models to ask for a `verdict`. When none gives one, this plan stands. */
    ask?: Ask;
}
export interface ToolResult {
    name: string;
    /** The call's arguments, or any digest of them. */
    args: unknown;
    failed: boolean;
}
/** What one way of choosing models costs, at list prices. */
export interface Bill {
    cost_usd: number;
    switches: number;
    /** The part of the cost that went on caches left cold by a switch. */
    cache_loss_usd: number;
}
/** Signalbox's own bill, beside those that it is to be compared with. */
export interface Simulation extends Bill {
    prompts: number;
    recorded_usd: number;
    always_top: Bill & {
        model: string;
    };
    every_prompt: Bill;
    hindsight: Bill;
    warnings: string[];
    /** One for each assistant message, in the file's order. */
    requests: {
        model: string;
        cost_usd: number;
        group: string;
    }[];
}
export interface TaskCalls {
    classify: {
        args: {
            prompt: string;
            has_image?: boolean;
        };
        result: {
            category: Category;
            confidence: number;
            profile: Profile;
            group: string;
        };
    };
    category_group: {
        args: {
            category: string;
        };
        result: {
            group: string;
        };
    };
    /** Once per user prompt. */
    task: {
        args: {
            prompt: string;
            has_image?: boolean;
            previous?: Task;
            /** The prompt cut into the work on `previous`: it steers a tool loop, or follows an abort. */
            interrupts?: boolean;
            verdict?: Category;
            offline?: boolean;
        };
        result: TaskPlan;
    };
    /** Reads Ollama's response body or a cloud model's text. */
    verdict: {
        args: {
            reply: string;
        };
        result: {
            category: Category | null;
        };
    };
    /** After each turn of tool calls. There is a notice exactly when the task moved up. */
    escalate: {
        args: {
            task: Task;
            results: ToolResult[];
        };
        result: {
            task: Task;
            notice?: string;
        };
    };
    /** The payload is a pi session file, which errors call `file`. The default group is `auto`. */
    simulate: {
        args: {
            group?: string;
            file?: string;
        };
        result: Simulation;
    };
    /** For training: what the linear model and the network see of a prompt. */
    classifier_features: {
        args: {
            prompt: string;
        };
        result: {
            features: {
                id: number;
                value: number;
            }[];
            words: {
                id: number;
                marks: number[];
            }[];
        };
    };
    /** For training: the category that these scores, one for each category, would give. */
    classifier_judge: {
        args: {
            prompt: string;
            scores: number[];
        };
        result: {
            category: Category;
            unsure: boolean;
        };
    };
}
