export type Log = (line: string) => void;

export interface Command {
  file: string;
  args: string[];
  env: NodeJS.ProcessEnv;
}

/** Runs a step of the preparation, logged and locked as the daemon itself is. */
export type RunStep = (command: Command, input: string) => Promise<void>;

/** What differs between MariaDB and Redis. */
export interface Daemon {
  name: string;
  url: string;
  /** Finds the program, makes what it needs on disk, and says how to run it. */
  prepare(runStep: RunStep): Promise<Command>;
  answers(): Promise<boolean>;
  askToStop(): Promise<void>;
}
