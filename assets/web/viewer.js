// Pans and zooms the picture, and says what lies under the pointer.

const { size, levels, discs, outlines } = data.geometry;
const stage = byId("stage");
const veil = byId("veil").getContext("2d");
const closestScale = 2 * levels.at(-1).scale;
// A level is shown from a little below its own scale, so that its type stays near its usual size.
const LEAST_SHRINKING = 0.78;
const SLACK = 3;
const LEAST_DRAG = 4;
const WHEEL_PER_ZOOM = 400;
const PINCH_PER_ZOOM = 100;

const view = { x: 0, y: 0, scale: 1, level: null, isFitted: true };
let lit = { nodes: new Set(), outlines: [] };

const midpoint = (a, b) => [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];
const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);

for (const outline of outlines) {
    outline.path = new Path2D();
    for (const contour of outline.contours) {
        outline.path.moveTo(...midpoint(contour.at(-1), contour[0]));
        contour.forEach((corner, index) => {
            const next = contour[(index + 1) % contour.length];
            outline.path.quadraticCurveTo(...corner, ...midpoint(corner, next));
        });
        outline.path.closePath();
    }
}

function draw() {
    const index = Math.max(0, levels.findLastIndex((it) => LEAST_SHRINKING * it.scale <= view.scale));
    if (view.level !== levels[index]) {
        view.level = levels[index];
        byId("picture").replaceChildren(picture(`level-${index}`));
    }
    byId("picture").firstChild.style.transform =
        `translate(${view.x}px, ${view.y}px) scale(${view.scale / view.level.scale})`;
    drawVeil();
}

// All recedes but what is lit.
function drawVeil() {
    veil.canvas.width = stage.clientWidth * devicePixelRatio;
    veil.canvas.height = stage.clientHeight * devicePixelRatio;
    const litDiscs = discs.filter((disc) => lit.nodes.has(disc.node));
    if (litDiscs.length + lit.outlines.length === 0) return;
    const colours = getComputedStyle(stage);
    veil.fillStyle = colours.getPropertyValue("--ground");
    veil.globalAlpha = lit.outlines.length > 0 ? 0.6 : 0.3;
    veil.fillRect(0, 0, veil.canvas.width, veil.canvas.height);
    veil.globalAlpha = 1;
    veil.scale(devicePixelRatio, devicePixelRatio);
    veil.transform(view.scale, 0, 0, view.scale, view.x, view.y);
    const paths = lit.outlines.map((outline) => outline.path);
    for (const { at } of litDiscs) {
        const ring = new Path2D();
        ring.arc(...at, Math.max(view.level.radius, 3 / view.scale) + SLACK / view.scale, 0, 2 * Math.PI);
        paths.push(ring);
    }
    veil.globalCompositeOperation = "destination-out";
    for (const path of paths) veil.fill(path, "evenodd");
    for (const { cluster, corners: [[left, top], [right, bottom]] } of view.level.tags) {
        if (lit.outlines.some((it) => it.cluster === cluster)) veil.fillRect(left, top, right - left, bottom - top);
    }
    veil.globalCompositeOperation = "source-over";
    veil.strokeStyle = colours.getPropertyValue("--ink");
    veil.lineWidth = 1.8 / view.scale;
    for (const path of paths) veil.stroke(path);
    veil.resetTransform();
}

const scaleToFit = ([width, height]) => Math.min(stage.clientWidth / width, stage.clientHeight / height);

function lookAt([x, y], scale, isFitted) {
    Object.assign(view, { scale, isFitted });
    view.x = stage.clientWidth / 2 - x * scale;
    view.y = stage.clientHeight / 2 - y * scale;
    draw();
}

function fit() {
    lookAt([size[0] / 2, size[1] / 2], scaleToFit(size), true);
}

// Lights these nodes and clusters, and moves to them. Says whether any of them is in the picture.
function light(nodes, clusters) {
    lit = { nodes: new Set(nodes), outlines: outlines.filter((it) => clusters.includes(it.cluster)) };
    const points = discs.filter((disc) => lit.nodes.has(disc.node)).map((disc) => disc.at)
        .concat(lit.outlines.flatMap((outline) => outline.contours.flat()));
    if (points.length === 0) {
        draw();
        return false;
    }
    const [least, most] = [Math.min, Math.max].map((pick) =>
        points.reduce((a, b) => [pick(a[0], b[0]), pick(a[1], b[1])]));
    const roomy = 0.7 * scaleToFit([most[0] - least[0], most[1] - least[1]]);
    if (roomy <= scaleToFit(size)) fit();
    else lookAt(midpoint(least, most), Math.min(roomy, levels.at(-1).scale), false);
    return true;
}

function moveBy(across, down) {
    Object.assign(view, { x: view.x + across, y: view.y + down, isFitted: false });
    draw();
}

function zoomAt([x, y], factor) {
    const scale = Math.min(Math.max(view.scale * factor, scaleToFit(size) / 2), closestScale);
    const growth = scale / view.scale - 1;
    view.scale = scale;
    moveBy((view.x - x) * growth, (view.y - y) * growth);
}

// A node, or else a cluster, or else nothing.
function under([x, y]) {
    const point = [(x - view.x) / view.scale, (y - view.y) / view.scale];
    let reach = view.level.radius > 0 ? view.level.radius + SLACK / view.scale : 0;
    let node;
    for (const disc of discs) {
        if (distance(disc.at, point) < reach) [node, reach] = [disc.node, distance(disc.at, point)];
    }
    const holds = ([least, most]) => point.every((along, axis) => least[axis] <= along && along <= most[axis]);
    const tag = view.level.tags.find((it) => holds(it.corners));
    if (!tag && node !== undefined) return { node };
    const outline = outlines.findLast((it) => veil.isPointInPath(it.path, ...point, "evenodd"));
    return { cluster: (tag ?? outline)?.cluster };
}

function watchThePointer({ hover, click }) {
    const held = new Map();
    let travelled = 0;
    const placeOf = (event) => {
        const corner = stage.getBoundingClientRect();
        return [event.clientX - corner.x, event.clientY - corner.y];
    };
    stage.addEventListener("pointerdown", (event) => {
        held.set(event.pointerId, placeOf(event));
        travelled = held.size > 1 ? Infinity : 0;
    });
    addEventListener("pointermove", (event) => {
        const [from, to] = [held.get(event.pointerId), placeOf(event)];
        hover(from || !stage.contains(event.target) ? {} : under(to), to);
        if (!from) return;
        held.set(event.pointerId, to);
        travelled += distance(from, to);
        const otherFinger = [...held.values()].find((place) => place !== to);
        if (otherFinger) zoomAt(otherFinger, distance(to, otherFinger) / Math.max(distance(from, otherFinger), 1));
        else moveBy(to[0] - from[0], to[1] - from[1]);
    });
    addEventListener("pointerup", (event) => {
        if (held.delete(event.pointerId) && travelled < LEAST_DRAG) click(under(placeOf(event)));
    });
    addEventListener("pointercancel", (event) => held.delete(event.pointerId));
    stage.addEventListener("wheel", (event) => {
        event.preventDefault();
        // A pinch on a trackpad arrives as the wheel with Ctrl, in small steps.
        const isPinch = event.ctrlKey && Math.abs(event.deltaY) < 50;
        const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 40);
        zoomAt(placeOf(event), Math.exp(-pixels / (isPinch ? PINCH_PER_ZOOM : WHEEL_PER_ZOOM)));
        hover({});
    }, { passive: false });
}

const middleOfTheStage = () => [stage.clientWidth / 2, stage.clientHeight / 2];
byId("closer").onclick = () => zoomAt(middleOfTheStage(), 1.6);
byId("farther").onclick = () => zoomAt(middleOfTheStage(), 1 / 1.6);
byId("fit").onclick = fit;
addEventListener("resize", () => (view.isFitted ? fit() : draw()));

