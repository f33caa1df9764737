Option Explicit
Option Private Module

' In a file that Excel did not save, it may leave our functions as #NAME? until their formulas are entered again.
' If one shows that, all are entered again: the others may be hiding it behind IFERROR.
Public Sub RepairNames(ByVal book As Workbook)
    Dim sheet As Worksheet, cell As Range, defined As Name
    Dim wasSaved As Boolean, hadEvents As Boolean, calculation As Long
    On Error GoTo finished
    If Not ShowsNameError(book) Then Exit Sub
    wasSaved = book.Saved
    hadEvents = Application.EnableEvents
    calculation = Application.Calculation
    On Error Resume Next ' a protected sheet refuses, and the rest go on
    Application.EnableEvents = False
    Application.Calculation = xlCalculationManual
    For Each defined In book.Names
        If CallsOurs(defined.RefersTo) Then defined.RefersTo = defined.RefersTo
    Next defined
    For Each sheet In book.Worksheets
        For Each cell In OurCells(sheet, False)
            EnterAgain cell
        Next cell
    Next sheet
    Application.Calculation = calculation
    Application.EnableEvents = hadEvents
    book.Saved = wasSaved
finished:
    Err.Clear
End Sub

Private Function ShowsNameError(ByVal book As Workbook) As Boolean
    Dim sheet As Worksheet, cell As Range
    For Each sheet In book.Worksheets
        For Each cell In OurCells(sheet, True)
            If CStr(cell.Value) = CStr(CVErr(xlErrName)) Then ShowsNameError = True
        Next cell
    Next sheet
End Function

Private Function OurCells(ByVal sheet As Worksheet, ByVal errorsOnly As Boolean) As Collection
    Dim formulas As Range, cell As Range, found As New Collection
    On Error Resume Next ' Excel raises an error where there are none
    If errorsOnly Then
        Set formulas = sheet.UsedRange.SpecialCells(xlCellTypeFormulas, xlErrors)
    Else
        Set formulas = sheet.UsedRange.SpecialCells(xlCellTypeFormulas)
    End If
    On Error GoTo 0
    If Not formulas Is Nothing Then
        For Each cell In formulas
            If CallsOurs(cell.Formula) Then found.Add cell
        Next cell
    End If
    Set OurCells = found
End Function

Private Function CallsOurs(ByVal formula As String) As Boolean
    Dim functionName As Variant
    For Each functionName In Split(Join(Array( _
        "$names"), " "), " ")
        If InStr(1, formula, functionName & "(", vbTextCompare) > 0 Then CallsOurs = True
    Next functionName
End Function

' The cell is an Object, because Excel 2019 and older have no Formula2 and would not compile this.
Private Sub EnterAgain(ByVal cell As Object)
    If cell.NumberFormat = "@" Then Exit Sub ' its formula would become text
    On Error Resume Next
    If Not cell.HasArray Then
        cell.Formula2 = cell.Formula2
        If Err.Number = 438 Then cell.Formula = cell.Formula
    ElseIf cell.Address = cell.CurrentArray.Cells(1, 1).Address Then
        cell.CurrentArray.FormulaArray = cell.FormulaArray
        If Err.Number <> 0 Then cell.CurrentArray.Replace "(", "(", xlPart ' FormulaArray takes only 255 characters
    End If
    Err.Clear
End Sub
