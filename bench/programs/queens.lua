local n = ...
local function flags()
  local all = {}
  for i = 1, 24 do all[i] = false end
  return all
end
local board = { columns = flags(), rising = flags(), falling = flags() }
function board:mark(row, column, taken)
  self.columns[column] = taken
  self.rising[row + column] = taken
  self.falling[row + n - column + 1] = taken
end
function board:count(row)
  if row == n then return 1 end
  local found = 0
  for column = 1, n do
    if not (self.columns[column] or self.rising[row + column] or self.falling[row + n - column + 1]) then
      self:mark(row, column, true)
      found = found + self:count(row + 1)
      self:mark(row, column, false)
    end
  end
  return found
end
return board:count(0)
