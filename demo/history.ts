// The plans that undo and redo go through. They are kept in IndexedDB, which has room for large files.
import { byId, onClick, setEnabled, setText } from "./page.js";
import { EMPTY, type Plan } from "./plan.js";

const MOST_PLANS = 50;
const STORE = "history";
/** A change to `Plan` that would misread a stored one needs a new key, and a way from the old. */
const KEY = 1;

export type Change = (edit: (plan: Plan) => Plan) => void;

const resultOf = <Result>(request: IDBRequest<Result>) =>
  new Promise<Result>((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });

async function openDatabase(): Promise<IDBDatabase> {
  const request = indexedDB.open("tspfolio");
  request.onupgradeneeded = () => request.result.createObjectStore(STORE);
  return resultOf(request);
}

const warnOfLoss = () => setText({ kept: "This browser does not keep your stops, so a reload will lose them." });

export class History {
  private state = { plans: [EMPTY], at: 0 };
  private database?: IDBDatabase;

  constructor(private readonly onChange: (plan: Plan) => void) {}

  get plan(): Plan {
    return this.state.plans[this.state.at];
  }

  /** Takes up where the last visit ended. */
  async open(): Promise<void> {
    try {
      this.database = await openDatabase();
      this.state = (await resultOf(this.database.transaction(STORE).objectStore(STORE).get(KEY))) ?? this.state;
    } catch {
      warnOfLoss();
    }
    const step = (by: number) => () => this.go(this.state.plans, this.state.at + by);
    onClick({
      undo: step(-1),
      redo: step(1),
      erase: () => confirm("Erase the stops? This cannot be undone.") && this.go([EMPTY], 0),
    });
    document.addEventListener("keydown", ({ key, ctrlKey, metaKey, shiftKey, target }) => {
      if (key?.toLowerCase() === "z" && (ctrlKey || metaKey) && target !== byId("text"))
        byId(shiftKey ? "redo" : "undo").click();
    });
    this.show();
  }

  readonly change: Change = (edit) => {
    const plans = [...this.state.plans.slice(0, this.state.at + 1), edit(this.plan)].slice(-MOST_PLANS);
    this.go(plans, plans.length - 1);
  };

  /** Typing is no step of its own, and starts no search. */
  setDraft(draft: string): void {
    this.state.plans[this.state.at] = { ...this.plan, draft };
    this.save();
  }

  private go(plans: Plan[], at: number): void {
    this.state = { plans, at };
    this.save();
    this.show();
  }

  private show(): void {
    const { plans, at } = this.state;
    setEnabled({ undo: at > 0, redo: at < plans.length - 1 });
    this.onChange(this.plan);
  }

  private save(): void {
    const transaction = this.database?.transaction(STORE, "readwrite");
    transaction?.addEventListener("abort", warnOfLoss);
    transaction?.objectStore(STORE).put(this.state, KEY);
    // Or a reload just after a change could come before it is stored.
    transaction?.commit();
  }
}
