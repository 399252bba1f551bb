// The list beside the picture: all the clusters, what was found, or what is selected.

const { nodes, clusters } = data;
const MOST_FOUND = 60;
const clustersOf = nodes.map(() => []);
for (const cluster of data.order) {
    for (const node of clusters[cluster].members) clustersOf[node].push(cluster);
}

const note = (text) => element("p", { className: "faint" }, text);
const heading = (text) => element("h3", {}, text);
const counted = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
const otherName = ({ name, label }) => (name === label ? [] : [name]);

function list(parts) {
    byId("listing").replaceChildren();
    for (const part of parts) byId("listing").append(part);
    byId("listing").scrollTop = 0;
}

function clusterRow(cluster) {
    const { name, colour, members } = clusters[cluster];
    return element("button", { className: "row", onclick: () => showCluster(cluster) },
        element("span", { className: "swatch", style: `background: ${colour}` }),
        element("span", { className: "name" }, name),
        element("span", { className: "faint" }, String(members.length)));
}

function nodeButton(node) {
    const { name, label } = nodes[node];
    return element("button", { className: "member", title: name, onclick: () => showNode(node) }, label);
}

function showAll() {
    byId("find").value = "";
    light([], []);
    list(clusters.length > 0 ? data.order.map(clusterRow) : [note("Point at a node, or find one by its name.")]);
}

function backButton() {
    return element("button", { onclick: () => { showAll(); fit(); } }, "← Show all");
}

function showCluster(cluster) {
    const { name, members, measures, terms } = clusters[cluster];
    const hasOutline = outlines.some((outline) => outline.cluster === cluster);
    light(hasOutline ? [] : members, [cluster]);
    const byLabel = (a, b) => nodes[a].label.localeCompare(nodes[b].label, "en", { numeric: true });
    const parts = [backButton(), element("h2", {}, name), note(`${counted(members.length, "member")}, ${measures}`)];
    if (!hasOutline) parts.push(note("It has no outline here. Those of its members that are drawn are ringed."));
    parts.push(heading("Members"), ...[...members].sort(byLabel).map(nodeButton));
    if (data.no_terms) parts.push(heading("Terms"), terms.length > 0 ? "" : note(data.no_terms));
    for (const { name, id, share, q } of terms) {
        const evidence = [id === name ? [] : id, `${share} members`, `q ${q}`].flat().join(", ");
        parts.push(element("div", { className: "term" }, name, element("div", { className: "faint" }, evidence)));
    }
    list(parts);
}

function showNode(node) {
    const isDrawn = light([node], []);
    const { label, values = [] } = nodes[node];
    const parts = [backButton(), element("h2", {}, label), ...otherName(nodes[node]).concat(values).map(note)];
    if (!isDrawn) parts.push(note("It is not in the picture."));
    if (clusters.length > 0) parts.push(heading(`In ${counted(clustersOf[node].length, "cluster")}`));
    list(parts.concat(clustersOf[node].map(clusterRow)));
}

// A text is looked for within names, and a list of several as whole names.
function find() {
    const text = byId("find").value.trim().toLowerCase();
    if (text === "") return showAll();
    const words = new Set(text.split(/[\s,;]+/)).add(text);
    const spellings = (node) => [nodes[node].name.toLowerCase(), nodes[node].label.toLowerCase()];
    const exact = [...nodes.keys()].filter((node) => spellings(node).some((it) => words.has(it)));
    const partial = [...nodes.keys()].filter((node) => spellings(node).some((it) => it.includes(text)));
    const found = [...new Set(exact.concat(partial.slice(0, MOST_FOUND)))];
    const mentions = ({ name }) => name.toLowerCase().includes(text);
    const holders = new Set(exact.flatMap((node) => clustersOf[node]));
    const about = data.order.filter((it) => holders.has(it) || mentions(clusters[it]) || clusters[it].terms.some(mentions));
    light(exact, exact.length > 0 ? [] : about);
    const parts = found.length + about.length > 0 ? [] : [note("Nothing has that name.")];
    if (found.length > 0) parts.push(heading("Nodes"), ...found.map(nodeButton));
    if (partial.length > MOST_FOUND) parts.push(note(`${counted(partial.length, "name")} hold this text.`));
    if (about.length > 0) parts.push(heading("Clusters"), ...about.map(clusterRow));
    list(parts);
}

function hover({ node, cluster }, place) {
    let lines = [];
    if (node !== undefined) {
        const holders = clustersOf[node].slice(0, 5).map((it) => `In ${clusters[it].name}`);
        lines = [nodes[node].label].concat(otherName(nodes[node]), nodes[node].values ?? [], holders);
    } else if (cluster !== undefined) {
        lines = [clusters[cluster].name, counted(clusters[cluster].members.length, "member")];
    }
    const tip = byId("tip");
    tip.hidden = lines.length === 0;
    stage.classList.toggle("pointing", !tip.hidden);
    if (tip.hidden) return;
    tip.replaceChildren(...lines.map((line) => element("div", {}, line)));
    tip.style.left = `${Math.min(place[0] + 14, stage.clientWidth - tip.offsetWidth)}px`;
    tip.style.top = `${Math.min(place[1] + 14, stage.clientHeight - tip.offsetHeight)}px`;
}

function click({ node, cluster }) {
    if (node !== undefined) showNode(node);
    else if (cluster !== undefined) showCluster(cluster);
    else showAll();
}

byId("title").textContent = data.title;
byId("facts").textContent = data.facts.join(" · ");
byId("methods-text").textContent = data.methods;
byId("methods").hidden = !data.methods;
byId("key").append(picture("marks"));
byId("find").oninput = find;
addEventListener("keydown", (event) => event.key === "Escape" && showAll());
watchThePointer({ hover, click });
fit();
showAll();
