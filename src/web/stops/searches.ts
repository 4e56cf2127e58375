/** The searches of one file. Each question about it has its own, so that none is lost by a change of mind. */
import type { Instance } from "../../instance/instance.js";
import { RouteSearch } from "./route-search.js";
import { bentTo, questionOf, type Wishes } from "./wishes.js";

export class Searches {
  /** Of the present reading, the latest last. */
  private readonly byQuestion = new Map<string, RouteSearch>();
  /** They have not ended, and the reader has not stopped them. */
  private readonly waiting = new WeakSet<RouteSearch>();

  /** A new search starts from the latest route that is known, even one of another reading. */
  find(instance: Instance, wishes: Wishes): RouteSearch {
    const question = questionOf(wishes, instance);
    const key = JSON.stringify(question);
    const others = [...this.byQuestion.values()];
    if (others[0]?.instance !== instance) this.byQuestion.clear();
    const known = this.byQuestion.get(key);
    if (known) return known;
    const order = others.findLast((each) => each.order?.length === instance.size)?.order;
    const search = new RouteSearch(instance, question, order ? bentTo(order, question, instance) : undefined);
    this.byQuestion.set(key, search);
    this.waiting.add(search);
    return search;
  }

  /** Lets it run, until the function that is returned is called. */
  attendTo(search: RouteSearch): () => void {
    if (this.waiting.delete(search)) search.run();
    return () => {
      if (search.running && !search.stopping) this.waiting.add(search);
      search.stop();
    };
  }
}
