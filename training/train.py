"""Trains one network for a number of steps. A run that is stopped goes on from its last checkpoint."""

import argparse
import json
import random
import time
from collections.abc import Iterator
from pathlib import Path

import torch
from torch import Tensor
from torch.optim import Optimizer

from losses import detector_loss, recogniser_loss
from networks import Network, make_network
from shards import line_batches, read_lines, read_scenes, stack_scenes

BATCH_COLUMNS = 6144
BATCH_TILES = 8
WARM_UP_STEPS = 100
# The learning rate falls to nothing over this share of the run.
COOLING_SHARE = 0.7
CHECKPOINT_STEPS = 500


def recogniser_losses(network: Network, folder: Path, pattern: str) -> Iterator[tuple[Tensor, float]]:
    # The shards are listed again for each pass, so training can start while the generator still runs.
    while True:
        lines = [line for shard in sorted(folder.glob(f"lines-{pattern}.bin")) for line in read_lines(shard)]
        if not lines:
            raise SystemExit(f"There is no shard lines-{pattern}.bin in {folder}. Run the generator first.")
        random.shuffle(lines)
        for batch in line_batches(lines, BATCH_COLUMNS):
            # Another gain and sign for the second colour make a new picture of a line that was seen before.
            gains = (0.8 + 0.4 * torch.rand(len(batch.lines), 1, 1, 1)).repeat(1, 2, 1, 1)
            gains[:, 1] *= random.choice([1, 1, -1])
            with torch.autocast("cpu", dtype=torch.bfloat16):
                scores = network(batch.crops * gains)
            yield recogniser_loss(scores, batch)


def detector_losses(network: Network, folder: Path, pattern: str) -> Iterator[tuple[Tensor, float]]:
    while True:
        scenes = [scene for shard in sorted(folder.glob(f"scenes-{pattern}.bin")) for scene in read_scenes(shard)]
        if not scenes:
            raise SystemExit(f"There is no shard scenes-{pattern}.bin in {folder}. Run the generator first.")
        random.shuffle(scenes)
        for start in range(0, len(scenes) - BATCH_TILES + 1, BATCH_TILES):
            pixels, targets = stack_scenes(scenes[start : start + BATCH_TILES])
            # The first layer ignores a constant, and the padding is then like the tile's own colour.
            pixels -= pixels[:, :, :1, :1].clone()
            with torch.autocast("cpu", dtype=torch.bfloat16):
                cells = network(pixels)
            yield detector_loss(cells, targets)


def make_optimisers(network: Network, rate: float) -> list[Optimizer]:
    """Muon for the inner convolutions, which it trains in far fewer steps, and AdamW for the rest."""
    inner = [convolution.matrix for convolution in network.convolutions[1:-1]]
    rest = [weights for weights in network.parameters() if all(weights is not other for other in inner)]
    return [
        torch.optim.Muon(inner, lr=rate, weight_decay=0.05, ns_steps=4, adjust_lr_fn="match_rms_adamw"),
        torch.optim.AdamW(rest, lr=rate, betas=(0.9, 0.98), weight_decay=0.01, fused=True),
    ]


def train(options: argparse.Namespace) -> None:
    alphabet = json.loads((options.folder / "alphabet.json").read_text())
    checkpoint = options.folder / f"{options.name}.pt"
    torch.manual_seed(0)
    network = make_network(options.kind, options.large, alphabet)
    optimisers = make_optimisers(network, options.rate)
    done = 0
    if checkpoint.exists():
        saved = torch.load(checkpoint)
        done = saved["step"]
        network.load_state_dict(saved["network"])
        for optimiser, state in zip(optimisers, saved["optimisers"], strict=True):
            optimiser.load_state_dict(state)
    elif options.start_from:
        network.grow_from(torch.load(options.folder / f"{options.start_from}.pt")["network"])
    random.seed(f"{options.name} {done}")

    make_losses = detector_losses if options.kind == "detector" else recogniser_losses
    losses = make_losses(network, options.folder / "shards", options.shards)
    recent, started = [], time.monotonic()
    for step in range(done + 1, options.steps + 1):
        loss, figure = next(losses)
        torch.autograd.backward(loss)
        torch.nn.utils.clip_grad_norm_(network.parameters(), 2)
        share = min(step / WARM_UP_STEPS, 1, (options.steps - step + 1) / (COOLING_SHARE * options.steps))
        for optimiser in optimisers:
            optimiser.param_groups[0]["lr"] = options.rate * share
            optimiser.step()
            optimiser.zero_grad()
        recent.append(figure)
        if step % CHECKPOINT_STEPS == 0 or step == options.steps:
            print(f"step {step}: loss {sum(recent) / len(recent):.4f} after {time.monotonic() - started:.0f} s", flush=True)
            recent.clear()
            states = [optimiser.state_dict() for optimiser in optimisers]
            about = {"kind": options.kind, "large": options.large, "step": step}
            torch.save({**about, "network": network.state_dict(), "optimisers": states}, checkpoint.with_suffix(".part"))
            checkpoint.with_suffix(".part").replace(checkpoint)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="where the shards and checkpoints are")
    parser.add_argument("kind", choices=["detector", "recogniser"])
    parser.add_argument("name", help="of the checkpoint")
    parser.add_argument("--shards", default="screens-training-*", help="a pattern for their names")
    parser.add_argument("--steps", type=int, required=True)
    parser.add_argument("--rate", type=float, default=0.004)
    parser.add_argument("--large", action="store_true", help="with more layers, as for logos")
    parser.add_argument("--start-from", help="the name of a checkpoint whose weights to begin with")
    parser.add_argument("--threads", type=int, default=1)
    arguments = parser.parse_args()
    torch.set_num_threads(arguments.threads)
    train(arguments)
