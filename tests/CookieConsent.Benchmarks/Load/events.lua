-- Posts batches of events with ids like the tracker's. The argument is the number of events in each.
local size, run, count

function init(args)
  size, count = tonumber(args[1]), 0
  run = string.format("%012x", os.time() * 1000)
  math.randomseed(os.time())
  wrk.headers["Content-Type"] = "application/json"
end

function request()
  local events = {}
  for i = 1, size do
    count = count + 1
    events[i] = string.format(
      '{"id":"%s%08x%06x%06x","timestamp":1767225599000,"type":"custom","name":"signup","url":"/pricing?plan=pro","properties":{"plan":"pro"}}',
      run, count, math.random(0xffffff), math.random(0xffffff))
  end
  return wrk.format("POST", nil, nil, '{"sentAt":1767225600000,"events":[' .. table.concat(events, ",") .. "]}")
end
