"""Replays a capture through RenderDoc's module, and prints each draw with its label and its first vertex buffer."""
import sys

import renderdoc


def print_draws(controller, actions, label):
    names = {resource.resourceId: resource.name for resource in controller.GetResources()}
    for action in actions:
        if action.flags & renderdoc.ActionFlags.SetMarker:
            label = action.customName
        if action.flags & renderdoc.ActionFlags.Drawcall:
            controller.SetFrameEvent(action.eventId, True)
            bound = controller.GetPipelineState().GetVBuffers()[0]
            print(f"draw of {action.numIndices} vertices in {label} from {names[bound.resourceId]} with stride {bound.byteStride}")
        print_draws(controller, action.children, label)


renderdoc.InitialiseReplay(renderdoc.GlobalEnvironment(), [])
capture = renderdoc.OpenCaptureFile()
result = capture.OpenFile(sys.argv[1], "", None)
if result == renderdoc.ResultCode.Succeeded:
    result, replay = capture.OpenCapture(renderdoc.ReplayOptions(), None)
if result != renderdoc.ResultCode.Succeeded:
    sys.exit(f"the capture does not replay: {result}")
print_draws(replay, replay.GetRootActions(), "")
replay.Shutdown()
capture.Shutdown()
renderdoc.ShutdownReplay()
