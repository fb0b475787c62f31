Attribute VB_Name = "NkFormulas"
' Carries a formula's arguments to nenkin.excel.bridge, and its result or error back.
Option Explicit
Option Private Module

Public Const NK_OMITTED As String = "#NK!omitted"
Private Const TAG As String = "#NK!"
Private Const ERROR_VALUE As Long = 2015
Private Const ERROR_NOT_AVAILABLE As Long = 2042
Private Const TALL_RANGE As Long = 50000

Private server As Object
Private startFailure As String
Private lastMessage As String
Private messages As Collection

Public Function NkCall(ByVal functionName As String, ByVal given As Variant) As Variant
    Dim sent() As Variant, result As Variant, i As Long

    If Not Connected() Then
        Remember functionName & ": " & startFailure
        NkCall = CVErr(ERROR_NOT_AVAILABLE)
        Exit Function
    End If

    On Error GoTo failed
    ReDim sent(0 To UBound(given) + 2)
    sent(0) = NK_LANGUAGE
    sent(1) = functionName
    For i = 0 To UBound(given)
        If TypeName(given(i)) = "Range" Then
            sent(i + 2) = RangeValues(given(i))
        Else
            sent(i + 2) = given(i)
        End If
    Next i
    result = server.CallUDF("nenkin.excel.bridge", "dispatch", sent)
    NkCall = WithErrors(result, functionName, given)
    Exit Function

failed:
    Remember functionName & ": " & Err.Description
    ' Python may have ended. The next formula then starts it again.
    Set server = Nothing
    NkCall = CVErr(ERROR_VALUE)
End Function

Public Sub NkDisconnect()
    Set server = Nothing
    startFailure = ""
End Sub

Public Function NkLatestMessage() As String
    NkLatestMessage = lastMessage
End Function

Public Function NkMessageOf(ByVal target As Object) As String
    If Not IsError(target.Cells(1, 1).Value2) Then Exit Function
    NkMessageOf = NkSayNoMessage()
    On Error Resume Next
    NkMessageOf = messages.Item(KeyOf(target))
End Function

' A start that fails can block for two minutes, so it is tried once and not once for each cell.
Private Function Connected() As Boolean
    If server Is Nothing And startFailure = "" Then
        If NkOnMac() Then
            startFailure = NkSayNoFormulasOnMac()
        ElseIf NkInterpreter() = "" Then
            startFailure = NkSayNoPython()
        Else
            On Error Resume Next
            Set server = XLPy()
            If server Is Nothing Then startFailure = NkSayNoStart() & " " & Err.Description
            On Error GoTo 0
        End If
    End If
    Connected = Not (server Is Nothing)
End Function

Private Function RangeValues(ByVal area As Object) As Variant
    Dim used As Object, rowCount As Long

    ' Value2 would give the first area alone.
    If area.Areas.Count > 1 Then Err.Raise 5, , NkSayManyAreas()

    ' A reference such as A:B would send a million empty rows.
    If area.Rows.Count > TALL_RANGE Then
        Set used = area.Worksheet.UsedRange
        rowCount = used.Row + used.Rows.Count - area.Row
        If rowCount < 1 Then rowCount = 1
        If rowCount < area.Rows.Count Then Set area = area.Resize(rowCount)
    End If

    ' Value rounds currency to four places, but Value2 would put a date of the 1904 system four years early.
    If area.Worksheet.Parent.Date1904 Then
        RangeValues = area.Value
    Else
        RangeValues = area.Value2
    End If
End Function

' CallUDF returns a scalar for one cell, one dimension for a row and two for anything else.
Private Function WithErrors(result As Variant, ByVal functionName As String, given As Variant) As Variant
    Dim r As Long, c As Long

    If Not IsArray(result) Then
        If IsTagged(result) Then result = AsError(result, functionName, given)
    ElseIf HasColumns(result) Then
        For r = LBound(result, 1) To UBound(result, 1)
            For c = LBound(result, 2) To UBound(result, 2)
                If IsTagged(result(r, c)) Then result(r, c) = AsError(result(r, c), functionName, given)
            Next c
        Next r
    Else
        For c = LBound(result) To UBound(result)
            If IsTagged(result(c)) Then result(c) = AsError(result(c), functionName, given)
        Next c
    End If
    WithErrors = result
End Function

Private Function HasColumns(values As Variant) As Boolean
    On Error Resume Next
    HasColumns = UBound(values, 2) >= 0
End Function

Private Function IsTagged(item As Variant) As Boolean
    If VarType(item) = vbString Then IsTagged = (Left$(item, Len(TAG)) = TAG)
End Function

' After the tag: error number|argument|row|column|message, counted from 0, or -1 where unknown.
Private Function AsError(ByVal tagged As String, ByVal functionName As String, given As Variant) As Variant
    Dim parts As Variant, place As String

    parts = Split(Mid$(tagged, Len(TAG) + 1), "|", 5)
    If CLng(parts(1)) >= 0 Then
        If TypeName(given(CLng(parts(1)))) = "Range" Then
            place = " (" & PlaceIn(given(CLng(parts(1))), CLng(parts(2)), CLng(parts(3))) & ")"
        End If
    End If
    Remember functionName & place & ": " & parts(4)
    AsError = CVErr(CLng(parts(0)))
End Function

Private Function PlaceIn(ByVal area As Object, ByVal r As Long, ByVal c As Long) As String
    If r >= 0 And r < area.Rows.Count And c < area.Columns.Count Then Set area = area.Cells(r + 1, c + 1)
    PlaceIn = area.Worksheet.Name & "!" & area.Address(False, False)
End Function

Private Sub Remember(ByVal message As String)
    Dim key As String

    lastMessage = message
    If messages Is Nothing Then Set messages = New Collection
    ' A call from VBA has no cell, and a cell's first error has nothing to remove.
    On Error Resume Next
    key = KeyOf(Application.Caller)
    If key = "" Then Exit Sub
    messages.Remove key
    messages.Add message, key
End Sub

Private Function KeyOf(ByVal target As Object) As String
    KeyOf = target.Worksheet.Parent.Name & "/" & target.Worksheet.Name & "/" & target.Row & "/" & target.Column
End Function
