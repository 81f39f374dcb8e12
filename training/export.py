"""Writes a checkpoint as a model file, which src/networks/model-file.ts reads.

The file is a SHA-256 of the rest of it, the length of a JSON header in four bytes, that header, and the weights.
Each layer has its kernel and then its bias, as 16-bit integers that its `scales` turn back into numbers.
"""

import argparse
import hashlib
import json
from dataclasses import asdict
from pathlib import Path

import torch
from torch import Tensor

from networks import Convolution, Network, make_network

FORMAT_VERSION = 1
LARGEST_INTEGER = 32767


def load_checkpoint(folder: Path, name: str) -> tuple[Network, list[str]]:
    alphabet = json.loads((folder / "alphabet.json").read_text())
    saved = torch.load(folder / f"{name}.pt")
    network = make_network(saved["kind"], saved["large"], alphabet)
    network.load_state_dict(saved["network"])
    return network.eval(), alphabet if saved["kind"] == "recogniser" else []


def kernel_and_bias(convolution: Convolution) -> tuple[Tensor, Tensor]:
    """With the batch normalisation folded in, and the kernel by row, column, input channel and output channel."""
    kernel, norm = convolution.kernel(), convolution.norm
    bias = torch.zeros(len(kernel)) if convolution.bias is None else convolution.bias
    if norm and norm.running_var is not None and norm.running_mean is not None:
        gain = norm.weight / (norm.running_var + norm.eps).sqrt()
        kernel, bias = kernel * gain.view(-1, 1, 1, 1), norm.bias - norm.running_mean * gain
    return kernel.permute(1, 2, 3, 0), bias


@torch.no_grad()
def export(network: Network, alphabet: list[str]) -> bytes:
    layers, weights = [], b""
    for convolution in network.convolutions:
        tensors = kernel_and_bias(convolution)
        scales = [max(tensor.abs().max().item(), 1e-9) / LARGEST_INTEGER for tensor in tensors]
        for tensor, scale in zip(tensors, scales, strict=True):
            weights += (tensor / scale).round().short().contiguous().numpy().tobytes()
        layer = convolution.layer
        layers.append({**asdict(layer), "shape": list(tensors[0].shape), "padding": layer.padding, "scales": scales})
    header = json.dumps({"version": FORMAT_VERSION, "alphabet": alphabet, "layers": layers}).encode()
    body = len(header).to_bytes(4, "little") + header + weights
    return hashlib.sha256(body).digest() + body


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description="Writes a checkpoint as a model file.")
    parser.add_argument("folder", type=Path, help="where the checkpoints are")
    parser.add_argument("name", help="of the checkpoint")
    parser.add_argument("file", type=Path)
    arguments = parser.parse_args()
    arguments.file.write_bytes(export(*load_checkpoint(arguments.folder, arguments.name)))
